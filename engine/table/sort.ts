import type { Column, ListColumn, NumberColumn } from './table.ts';

const DIGITS = 1 << 16;

/**
 * The column's rows in sorted order. Equal values keep their order and missing ones come last, in either direction.
 * Texts sort as people expect (c2 before c10), and lists by their first item, then their second, and so on.
 *
 * It replaces `rows.sort(compare)` by counting sorts from the least significant part of the value to the most.
 */
export function sortedRows(column: Column, descending = false): Int32Array {
  const sorter = new Sorter(rowCountOf(column), descending);
  switch (column.type) {
    case 'integer':
    case 'number':
      sortNumbers(sorter, column);
      break;
    case 'boolean':
      sorter.pass(2, (row) => column.values[row]);
      break;
    case 'text': {
      const ranks = ranksOf(column.dictionary);
      sorter.pass(ranks.length, (row) => (column.codes[row] < 0 ? -1 : ranks[column.codes[row]]));
      break;
    }
    case 'list':
      sortLists(sorter, column);
  }
  return sorter.rows;
}

function rowCountOf(column: Column): number {
  if (column.type === 'list') return column.offsets.length - 1;
  return column.type === 'text' ? column.codes.length : column.values.length;
}

class Sorter {
  rows: Int32Array;
  private spare: Int32Array;
  private readonly keys: Int32Array;

  constructor(
    rowCount: number,
    private readonly descending: boolean,
  ) {
    this.rows = new Int32Array(rowCount);
    for (let row = 0; row < rowCount; row++) this.rows[row] = row;
    this.spare = new Int32Array(rowCount);
    this.keys = new Int32Array(rowCount);
  }

  /** One stable counting sort. Keys lie below `range`; a negative one is a missing value. */
  pass(range: number, keyOf: (row: number) => number): void {
    const { rows, spare, keys, descending } = this;
    const starts = new Int32Array(range + 2);
    for (let row = 0; row < keys.length; row++) {
      const key = keyOf(row);
      keys[row] = key < 0 ? range : descending ? range - 1 - key : key;
      starts[keys[row] + 1]++;
    }
    if (starts[keys[0] + 1] === keys.length) return;
    for (let key = 0; key <= range; key++) starts[key + 1] += starts[key];
    for (let at = 0; at < rows.length; at++) spare[starts[keys[rows[at]]]++] = rows[at];
    [this.rows, this.spare] = [spare, rows];
  }
}

function sortNumbers(sorter: Sorter, { values }: NumberColumn): void {
  const bits = new DataView(new ArrayBuffer(8));
  for (let byte = 6; byte >= 0; byte -= 2) {
    sorter.pass(DIGITS, (row) => {
      const value = values[row];
      if (Number.isNaN(value)) return -1;
      // A double's bits order as its value does, once a negative one is inverted and a positive one is signed.
      bits.setFloat64(0, Math.abs(value));
      const digit = bits.getUint16(byte) | (byte === 0 ? 0x8000 : 0);
      return value < 0 ? DIGITS - 1 - digit : digit;
    });
  }
}

function sortLists(sorter: Sorter, { offsets, codes, dictionary }: ListColumn): void {
  const ranks = ranksOf(dictionary);
  let longest = 0;
  for (let row = 1; row < offsets.length; row++) longest = Math.max(longest, offsets[row] - offsets[row - 1]);
  for (let place = longest - 1; place >= 0; place--) {
    sorter.pass(ranks.length + 1, (row) => {
      const at = offsets[row] + place;
      return at < offsets[row + 1] ? ranks[codes[at]] + 1 : 0;
    });
  }
}

function ranksOf(dictionary: readonly string[]): Int32Array {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = [...dictionary.keys()].sort((a, b) => compare(dictionary[a], dictionary[b]));
  const ranks = new Int32Array(dictionary.length);
  sorted.forEach((code, rank) => (ranks[code] = rank));
  return ranks;
}
