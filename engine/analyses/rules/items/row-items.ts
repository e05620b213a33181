import { offsetsOf } from '../../../table/int-list.ts';
import type { Lists } from '../../../table/take.ts';
import type { ItemData } from './item-data.ts';

/** Each row's items, as places in `data.items`. */
export function rowItems(data: ItemData): Lists {
  const sizes = new Int32Array(data.rowCount);
  data.pour({ add: (_, row) => void sizes[row]++ });
  const offsets = offsetsOf(sizes);
  const codes = new Int32Array(offsets[data.rowCount]);
  const next = offsets.slice();
  data.pour({ add: (item, row) => void (codes[next[row]++] = item) });
  return { offsets, codes };
}
