// How cells that were read twice, as typed and as text, become values as they were written.
import { columnOf } from '../../../table/from-rows.ts';
import type { ColumnHead } from '../../../table/table-stream.ts';
import { cellAt, type Column, type Table } from '../../../table/table.ts';
import { looksNumeric } from '../../../table/values/numbers.ts';

const PLAIN_DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** What has been seen of one column's texts. */
export interface Spelling {
  /** The reader's type spells each as it is. */
  isUsual: boolean;
  /** The numbers of digits after the point. */
  places: Set<number>;
}

/** The columns whose values the reader may spell otherwise than the text does. */
export function respelledIn(columns: readonly ColumnHead[]): string[] {
  return columns
    .filter(({ name, type, holds }) => (holds || !['text', 'list'].includes(type)) && name === name.trim())
    .map(({ name }) => name);
}

/** `text` has the rows of `judged`, and at least the `respelled` columns, read as text. */
export function writtenBatch(judged: Table, text: Table, respelled: readonly string[]): Table {
  const { rowCount } = judged;
  const texts = new Map(text.columns.map((column) => [column.name, column]));
  const columns = judged.columns.map((column) => {
    const written = texts.get(column.name);
    return written?.type === 'text' && respelled.includes(column.name) ? asWritten(column, written, rowCount) : column;
  });
  return { rowCount, columns };
}

/** Only what another program would misread is respelled: 1.234,50 as 1234.50, and 31.1.2026 as 2026-01-31. */
function asWritten(judged: Column, text: Column, rowCount: number): Column {
  const cells = Array.from({ length: rowCount }, (_, row) => {
    const [value, written] = [cellAt(judged, row), String(cellAt(text, row))];
    if (typeof value === 'number') return exactly(value, written);
    return value === null || (typeof value === 'string' && !/^\d{4}-/.test(written)) ? value : written;
  });
  return columnOf(judged.name, 'text', cells);
}

export function exactly(value: number, written: string): string {
  const fits = (text: string): boolean => PLAIN_DECIMAL.test(text) && Number(text) === value;
  if (looksNumeric(written) && Number(written) === value) return written;
  const digits = written.replace(/[^\d.,]/g, '');
  const readings = [digits.replaceAll(',', ''), digits.replaceAll('.', '').replace(',', '.')];
  return readings.map((text) => (value < 0 ? `-${text}` : text)).find(fits) ?? String(value);
}

export function spellingsIn(written: Table, judged: readonly ColumnHead[]): Spelling[] {
  return written.columns.map((column, at) => {
    const { type, holds } = judged[at];
    const texts = column.type !== 'text' || (type === 'text' && holds !== 'date') ? [] : column.dictionary;
    const usual = type === 'boolean' ? /^(true|false)$/ : holds ? /^\d{4}-\d\d-\d\d$/ : PLAIN_DECIMAL;
    return {
      isUsual: texts.every((text) => usual.test(text)),
      places: new Set(texts.map((text) => (text.includes('.') ? text.length - text.indexOf('.') - 1 : 0))),
    };
  });
}

export function joinSpellings(batches: readonly Spelling[][], judged: readonly ColumnHead[]): Spelling[] {
  return judged.map((_, at) => ({
    isUsual: batches.every((batch) => batch[at].isUsual),
    places: new Set(batches.flatMap((batch) => [...batch[at].places])),
  }));
}

/** Gives each column the reader's type where that spells every value as it is, and makes other numbers exact decimals. */
export function writtenTypes(
  judged: readonly ColumnHead[],
  spellings: readonly Spelling[],
): { columns: ColumnHead[]; ragged: number[] } {
  const columns = judged.map((head, at): ColumnHead => {
    const { name, type, holds } = head;
    const scale = Math.max(0, ...spellings[at].places);
    if (!spellings[at].isUsual || holds === 'timestamp') return { name, type: 'text' };
    return type === 'number' || (type === 'integer' && scale > 0)
      ? { name, type: 'text', holds: 'decimal', scale }
      : head;
  });
  const ragged = columns.flatMap(({ holds }, at) => (holds === 'decimal' && spellings[at].places.size > 1 ? at : []));
  return { columns, ragged };
}

export function typedBatch(written: Table, heads: readonly ColumnHead[]): Table {
  const columns = written.columns.map((column, at): Column => {
    const { name, type, holds } = heads[at];
    if (column.type !== 'text') return column;
    if (type === 'text') return { ...column, ...(holds && { holds }) };
    const values = column.dictionary.map((text) => (type === 'boolean' ? text === 'true' : Number(text)));
    return columnOf(
      name,
      type,
      Array.from(column.codes, (code) => values[code] ?? null),
    );
  });
  return { ...written, columns };
}
