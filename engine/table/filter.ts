import { asSpelledIn, composed } from '../accents.ts';
import { InputError } from '../errors.ts';
import { listed, quoted } from '../words.ts';
import { cellAt, type Column, type ListColumn, type Table, type TextColumn } from './table.ts';

/** Both ends are included, and either may be open. */
export interface Range {
  min?: number;
  max?: number;
}

/** A row passes if it meets every part. */
export interface Filter {
  /** Each word occurs somewhere in the row's texts and lists, in any letter case. */
  search?: string;
  /** Some text or list holds this item. `odor` stands for itself and for every `odor=…`. */
  item?: string;
  /** By column: as `item`, in that column. */
  items?: Record<string, string | undefined>;
  /** By column of text: exactly this text. */
  equals?: Record<string, string | undefined>;
  /** By column: its number, or the length of its list. A missing number is in no range. */
  ranges?: Record<string, Range | undefined>;
  /** By column of dates or times. An end such as `2020` or `2020-03` takes in all of that year or month. */
  periods?: Record<string, { from?: string; to?: string } | undefined>;
  /** By column: true for the rows in which it is missing or an empty list, and false for the others. */
  missing?: Record<string, boolean | undefined>;
}

type Worded = TextColumn | ListColumn;
type RowTest = (row: number) => boolean;

export const isWorded = (column: Column): column is Worded => column.type === 'text' || column.type === 'list';

/** Those of `rows` that pass, in the same order. */
export function filterRows(table: Table, filter: Filter, rows: Int32Array): Int32Array {
  // The table is read in its own order, which is several times quicker than in that of sorted rows.
  const fails = new Uint8Array(table.rowCount);
  for (const passes of testsOf(table, filter)) {
    for (let row = 0; row < fails.length; row++) if (fails[row] === 0 && !passes(row)) fails[row] = 1;
  }
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let at = 0; at < rows.length; at++) if (fails[rows[at]] === 0) kept[count++] = rows[at];
  return kept.subarray(0, count);
}

export function columnNamed<Named extends { name: string }>(
  { columns }: { columns: readonly Named[] },
  name: string,
  purpose: string,
): Named {
  const names = columns.map((column) => column.name);
  const at = names.indexOf(asSpelledIn(names, name));
  if (at >= 0) return columns[at];
  throw new InputError(`There is no column ${quoted(name)} to ${purpose}. The columns are ${listed(names)}.`);
}

export const holdsNoText = (column: string): InputError =>
  new InputError(`Column ${quoted(column)} holds no text. Filter it by a range.`);

/** Text as a search compares it. The window writes `odor=n` as "odor = n", and either finds it. */
export function folded(text: string): string {
  return composed(text).toLowerCase().replace(/ ?= ?/g, '=');
}

function* testsOf(table: Table, filter: Filter): Generator<RowTest> {
  const { search = '', item, items = {}, equals = {}, ranges = {}, periods = {}, missing = {} } = filter;
  const worded = table.columns.filter(isWorded);
  const isItem = (name: string) => (text: string) => text === name || text.startsWith(`${name}=`);
  for (const [name, range] of Object.entries(ranges)) {
    if (range) yield within(columnNamed(table, name, 'filter by'), range);
  }
  for (const [name, wanted] of Object.entries(items)) {
    const column = columnNamed(table, name, 'filter by');
    if (!isWorded(column) && column.type !== 'boolean') throw holdsNoText(name);
    if (wanted)
      yield isWorded(column)
        ? holding([column], isItem(wanted))
        : (row) => String(cellAt(column, row) ?? '') === wanted;
  }
  for (const [name, wanted] of Object.entries(equals)) {
    if (wanted === undefined) continue;
    const column = columnNamed(table, name, 'filter by');
    if (column.type !== 'text') throw holdsNoText(name);
    yield holding([column], (text) => text === wanted);
  }
  for (const [name, period] of Object.entries(periods)) {
    if (!period) continue;
    const column = columnNamed(table, name, 'filter by');
    if (column.type !== 'text' || (column.holds !== 'date' && column.holds !== 'timestamp')) {
      throw new InputError(`Column ${quoted(name)} holds no dates, so it has no period to filter by.`);
    }
    const { from = '', to = '' } = period;
    yield holding([column], (text) => text >= from && text.slice(0, to.length) <= to);
  }
  for (const [name, wanted] of Object.entries(missing)) {
    const column = columnNamed(table, name, 'filter by');
    const isMissing: RowTest = (row) =>
      column.type === 'list' ? column.offsets[row] === column.offsets[row + 1] : cellAt(column, row) === null;
    if (wanted !== undefined) yield (row) => isMissing(row) === wanted;
  }
  if (item) yield holding(worded, isItem(item));
  for (const word of new Set(folded(search).match(/\S+/g)))
    yield holding(worded, (text) => folded(text).includes(word));
}

function within(column: Column, { min = -Infinity, max = Infinity }: Range): RowTest {
  if (column.type === 'list') {
    const { offsets } = column;
    return (row) => offsets[row + 1] - offsets[row] >= min && offsets[row + 1] - offsets[row] <= max;
  }
  if (column.type === 'text' && column.holds === 'decimal') {
    return holding([column], (text) => Number(text) >= min && Number(text) <= max);
  }
  if (column.type === 'text' || column.type === 'boolean') {
    throw new InputError(`Column ${quoted(column.name)} holds no numbers, so it has no range to filter by.`);
  }
  const { values } = column;
  return (row) => values[row] >= min && values[row] <= max;
}

/** Each different text is judged once, in the dictionary; a row then costs a look-up. */
function holding(columns: readonly Worded[], matches: (text: string) => boolean): RowTest {
  const tests = columns.map((column): RowTest => {
    const hits = Uint8Array.from(column.dictionary, (text) => Number(matches(text)));
    const { codes } = column;
    if (column.type === 'text') return (row) => codes[row] >= 0 && hits[codes[row]] === 1;
    const { offsets } = column;
    return (row) => {
      for (let at = offsets[row]; at < offsets[row + 1]; at++) if (hits[codes[at]] === 1) return true;
      return false;
    };
  });
  return (row) => tests.some((passes) => passes(row));
}
