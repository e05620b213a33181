/**
 * The frequent items, ready to count, in memory that all threads share. Common items are bit columns, and rare ones
 * are lists; kernels/layout.as.ts has the layout. An item's id here is its rank by ascending count, then by label.
 */
export interface ItemStore {
  memory: WebAssembly.Memory;
  rowCount: number;
  /** These three are indexed by id. `items` leads back to `ItemData.items`. */
  items: Int32Array;
  counts: Int32Array;
  places: Int32Array;
  /** The bit columns: the address of the first, the distance between them, and their number. */
  columns: number;
  columnBytes: number;
  columnCount: number;
  /** Each row's rare items. Empty if no item is rare. */
  rowStarts: Int32Array;
  rowItems: Int32Array;
  /** The address of the counts for each two bit columns, or 0 while there are none. */
  pairs: number;
}

/** Whether the count for any two items can be looked up. */
export function knowsAllPairs({ pairs, rowItems }: ItemStore): boolean {
  return pairs !== 0 && rowItems.length === 0;
}
