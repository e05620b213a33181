import * as arrow from 'apache-arrow';
import { InputError } from '../errors.ts';
import { quoted } from '../words.ts';
import type { ColumnHead } from './table-stream.ts';
import { cellAt, type Column, type Table } from './table.ts';
import { microsecondsOf } from './write/instants.ts';

const DECIMAL_DIGITS = 38;
const MICROSECONDS_A_DAY = 86_400_000_000n;

/**
 * An Arrow IPC stream for the window, where dates and decimals stay text. Texts are spelled out, so that a page of a
 * large table does not carry its whole dictionary.
 */
export function toArrow(table: Table): Uint8Array {
  const schema = arrowSchema(table.columns.map(({ name, type }) => ({ name, type })));
  return arrow.tableToIPC(new arrow.Table(toRecordBatch(table, schema)));
}

export function arrowSchema(columns: readonly ColumnHead[]): arrow.Schema {
  return new arrow.Schema(columns.map((column) => new arrow.Field(column.name, arrowType(column), true)));
}

export function toRecordBatch({ rowCount, columns }: Table, schema: arrow.Schema): arrow.RecordBatch {
  const children = columns.map((column, at) => dataOf(column, schema.fields[at].type, rowCount));
  const rows = arrow.makeData({ type: new arrow.Struct(schema.fields), length: rowCount, children });
  return new arrow.RecordBatch(schema, rows);
}

function arrowType({ type, holds, scale = Infinity }: ColumnHead): arrow.DataType {
  if (type === 'integer') return new arrow.Int64();
  if (type === 'number') return new arrow.Float64();
  if (type === 'boolean') return new arrow.Bool();
  if (type === 'list') return new arrow.List(new arrow.Field('item', new arrow.Utf8(), true));
  if (holds === 'date') return new arrow.DateDay();
  if (holds === 'timestamp') return new arrow.TimestampMicrosecond();
  return holds === 'decimal' && scale < DECIMAL_DIGITS ? new arrow.Decimal(scale, DECIMAL_DIGITS) : new arrow.Utf8();
}

function dataOf(column: Column, type: arrow.DataType, length: number): arrow.Data {
  if (column.type === 'text' && !arrow.DataType.isUtf8(type)) {
    const nullBitmap = new Uint8Array(Math.ceil(length / 8));
    const values = Array.from(column.codes, (code, row) => {
      if (code >= 0) nullBitmap[row >> 3] |= 1 << (row & 7);
      return code < 0 ? 0n : wholeValue(column.dictionary[code], type, column.name);
    });
    const shape = { length, nullBitmap, nullCount: column.codes.filter((code) => code < 0).length };
    if (arrow.DataType.isDate(type)) return arrow.makeData({ type, ...shape, data: Int32Array.from(values, Number) });
    if (arrow.DataType.isTimestamp(type)) return arrow.makeData({ type, ...shape, data: BigInt64Array.from(values) });
    const halves = BigInt64Array.from(values.flatMap((value) => [value, value >> 64n]));
    return arrow.makeData({ type: type as arrow.Decimal, ...shape, data: new Uint32Array(halves.buffer) });
  }
  const builder = arrow.makeBuilder({ type, nullValues: [null] });
  for (let row = 0; row < length; row++) {
    const cell = cellAt(column, row);
    builder.append(column.type === 'integer' && typeof cell === 'number' ? BigInt(cell) : cell);
  }
  return builder.finish().flush();
}

/** Days, microseconds, or a decimal's digits without their point. */
function wholeValue(text: string, type: arrow.DataType, column: string): bigint {
  if (arrow.DataType.isDecimal(type)) {
    const [, whole, decimals = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
    const digits = whole && decimals.length <= type.scale && whole + decimals.padEnd(type.scale, '0');
    if (digits && digits.replace(/^-?0*/, '').length <= DECIMAL_DIGITS) return BigInt(digits);
  } else {
    const microseconds = microsecondsOf(text);
    if (microseconds !== undefined)
      return arrow.DataType.isDate(type) ? microseconds / MICROSECONDS_A_DAY : microseconds;
  }
  throw new InputError(
    `Column ${quoted(column)} holds ${quoted(text)}, which Arrow cannot. Write CSV or JSON instead.`,
  );
}
