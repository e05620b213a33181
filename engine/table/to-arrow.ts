import * as arrow from 'apache-arrow';
import { cellAt, type Column, type ColumnType, type Table } from './table.ts';

/** An Arrow IPC stream. Texts are spelled out, so that a page of a large table does not carry its whole dictionary. */
export function toArrow({ rowCount, columns }: Table): Uint8Array {
  const children = columns.map((column) => dataOf(column, rowCount));
  const fields = columns.map(({ name }, at) => new arrow.Field(name, children[at].type, true));
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: rowCount, children });
  return arrow.tableToIPC(new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), rows)));
}

function dataOf(column: Column, rowCount: number): arrow.Data {
  const builder = arrow.makeBuilder({ type: arrowType(column.type), nullValues: [null] });
  for (let row = 0; row < rowCount; row++) {
    const cell = cellAt(column, row);
    builder.append(column.type === 'integer' && typeof cell === 'number' ? BigInt(cell) : cell);
  }
  return builder.finish().flush();
}

function arrowType(type: ColumnType): arrow.DataType {
  switch (type) {
    case 'integer':
      return new arrow.Int64();
    case 'number':
      return new arrow.Float64();
    case 'boolean':
      return new arrow.Bool();
    case 'text':
      return new arrow.Utf8();
    case 'list':
      return new arrow.List(new arrow.Field('item', new arrow.Utf8(), true));
  }
}
