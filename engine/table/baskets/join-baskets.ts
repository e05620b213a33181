import { InputError } from '../../errors.ts';
import { grouped } from '../../words.ts';
import { MOST_DISTINCT_VALUES, MOST_ROWS } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import type { Lists } from '../take.ts';
import { missingInText } from '../values/missing.ts';
import type { BasketBlock } from './basket-block.ts';

/** Rows that are sets. Their codes are places in `items`, each at most once in a row. */
export interface Baskets extends Lists {
  rowCount: number;
  /** Ascending if all are whole numbers, and else by code point. */
  items: string[];
  /** The rows that hold each item; at least 1. */
  counts: Int32Array;
}

export function joinBaskets(blocks: readonly BasketBlock[], options: ReadOptions): Baskets {
  const rowCount = blocks.reduce((rows, { offsets }) => rows + offsets.length - 1, 0);
  const fieldCount = blocks.reduce((fields, { codes }) => fields + codes.length, 0);
  if (fieldCount > MOST_ROWS) {
    throw new InputError(`The baskets hold more than the limit of ${grouped(MOST_ROWS)} items in all. Use fewer.`);
  }
  const { items, recodes } = numberItems(blocks, missingInText(options));
  const counts = new Int32Array(items.length);
  const lastRow = new Int32Array(items.length).fill(-1);
  const offsets = new Int32Array(rowCount + 1);
  const codes = new Int32Array(fieldCount);

  let row = 0;
  blocks.forEach((block, at) => {
    const recode = recodes[at];
    let length = offsets[row];
    for (let line = 1, field = 0; line < block.offsets.length; line++) {
      for (const end = block.offsets[line]; field < end; field++) {
        const item = recode[block.codes[field]];
        if (item < 0 || lastRow[item] === row) continue;
        lastRow[item] = row;
        counts[item]++;
        codes[length++] = item;
      }
      offsets[++row] = length;
    }
  });
  return { rowCount, items, counts, offsets, codes: codes.subarray(0, offsets[rowCount]) };
}

/** The sorted items, and for each block the way from its codes to them; -1 for a text that is no item. */
function numberItems(blocks: readonly BasketBlock[], missing: Set<string>): { items: string[]; recodes: Int32Array[] } {
  const seen = new Map<string, number>();
  const placeOfNew = (text: string): number => {
    if (missing.has(text)) return -1;
    if (seen.size < MOST_DISTINCT_VALUES) return seen.set(text, seen.size).size - 1;
    throw new InputError(
      `The baskets hold more than the limit of ${grouped(MOST_DISTINCT_VALUES)} different items. Check --separator.`,
    );
  };
  const recodes = blocks.map(({ texts }) =>
    new Int32Array(texts.length).map((_, code) => seen.get(texts[code]) ?? placeOfNew(texts[code])),
  );

  const items = [...seen.keys()].sort();
  if (items.every((item) => /^\d+$/.test(item))) items.sort((a, b) => a.length - b.length);
  const ranks = new Int32Array(items.length);
  items.forEach((item, rank) => (ranks[seen.get(item) as number] = rank));
  return { items, recodes: recodes.map((recode) => recode.map((place) => (place < 0 ? -1 : ranks[place]))) };
}
