import { offsetsOf } from '../../../table/int-list.ts';
import type { Lists } from '../../../table/take.ts';
import type { ItemData } from '../items/item-data.ts';
import type { Pace } from './pace.ts';

/** What is to be ordered, be it rows or columns: each line is a set of items, numbered below `itemCount`. */
export interface Lines extends Lists {
  itemCount: number;
}

/** Lines in their new order, each with its weight there. */
export interface Ordering {
  lines: Int32Array;
  weights: Int32Array;
}

/** The input as cells: the items of each row, and for each item its column and a number for its value. */
export interface Cells {
  rows: Lines;
  columnCount: number;
  columnOf: Int32Array;
  valueOf: Int32Array;
}

export const lineCount = ({ offsets }: Lists): number => offsets.length - 1;

/** In baskets the columns are the items. */
export function columnNames({ columns, items }: ItemData): string[] {
  return columns.length > 0 ? columns : items.map(({ label }) => label);
}

/** With `presenceOnly`, as in baskets, every item says "present", however that is spelt. */
export function cellsOf(data: ItemData, rows: Lists, presenceOnly: boolean): Cells {
  const known = new Map<string, number>();
  const numberOf = (value: string): number => known.get(value) ?? known.set(value, known.size).size - 1;
  return {
    rows: { ...rows, itemCount: data.items.length },
    columnCount: columnNames(data).length,
    columnOf: Int32Array.from(data.items, ({ column }, item) => (column < 0 ? item : column)),
    valueOf: Int32Array.from(data.items, ({ column, value }) => (column < 0 || presenceOnly ? 0 : numberOf(value))),
  };
}

/** The columns as lines. An item of theirs is a value in a row. */
export async function transpose({ rows, columnCount, columnOf, valueOf }: Cells, pace: Pace): Promise<Lines> {
  const sizes = new Int32Array(columnCount);
  await pace(lineCount(rows), (row) => {
    for (let at = rows.offsets[row]; at < rows.offsets[row + 1]; at++) sizes[columnOf[rows.codes[at]]]++;
  });
  const offsets = offsetsOf(sizes);
  const next = offsets.slice();
  const codes = new Int32Array(rows.codes.length);
  const latestItem = new Int32Array(valueOf.length).fill(-1);
  let itemCount = 0;
  await pace(lineCount(rows), (row) => {
    const firstOfRow = itemCount;
    for (let at = rows.offsets[row]; at < rows.offsets[row + 1]; at++) {
      const value = valueOf[rows.codes[at]];
      if (latestItem[value] < firstOfRow) latestItem[value] = itemCount++;
      codes[next[columnOf[rows.codes[at]]]++] = latestItem[value];
    }
  });
  return { offsets, codes, itemCount };
}

export function placesOf({ lines }: Ordering): Int32Array {
  const places = new Int32Array(lines.length);
  lines.forEach((line, place) => (places[line] = place));
  return places;
}
