import type { Baskets } from '../../../table/baskets/join-baskets.ts';
import type { ItemData } from './item-data.ts';

export function basketItems({ rowCount, items, counts, offsets, codes }: Baskets): ItemData {
  return {
    rowCount,
    columns: [],
    items: items.map((label, at) => ({ label, column: -1, value: label, count: counts[at] })),
    constants: [],
    pour(sink) {
      for (let row = 0, at = 0; row < rowCount; row++) {
        for (const end = offsets[row + 1]; at < end; at++) sink.add(codes[at], row);
      }
    },
  };
}
