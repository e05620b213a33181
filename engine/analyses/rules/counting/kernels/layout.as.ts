// AssemblyScript. Where the store and the covers lie in memory.
//
// A cover is a set of rows, kept as its non-zero 64-bit words alone, so it gets cheaper as a search narrows it (the
// sparse bit sets of Schaus, Aoga and Guns, "CoverSize", 2017). Its layout, which cover.ts mirrors:
//   0 the number of entries   4 the number of rows   8 the place of the one item that defines it, or -1
//   12 the entries, each the word (8 bytes) and its byte offset in a column (4 bytes)
//
// An item's place is 2 × its bit column, plus 1 if it is that column's complement. A rare item has no column: its
// place is minus the address of its own cover, and each row lists its rare items.

export const HEAD: usize = 12;
export const ENTRY: usize = 12;

export let places: usize, columnCount: usize, pairs: usize, allRows: usize;
export let rowStarts: usize, rowItems: usize, rareCostOfRow: i32;
let columns: usize, columnBytes: usize;

export function useStore(
  placesAt: usize, columnsAt: usize, bytes: usize, count: usize, pairsAt: usize,
  rowStartsAt: usize, rowItemsAt: usize, rareItemsInRow: i32, allRowsAt: usize
): void {
  places = placesAt; columns = columnsAt; columnBytes = bytes; columnCount = count; pairs = pairsAt;
  rowStarts = rowStartsAt; rowItems = rowItemsAt; rareCostOfRow = rareItemsInRow + 2; allRows = allRowsAt;
}

@inline export function endOf(cover: usize): usize { return cover + HEAD + ENTRY * load<u32>(cover); }
@inline export function sizeOf(cover: usize): i32 { return load<i32>(cover, 4); }
@inline export function offsetOf(entry: usize): usize { return load<u32>(entry, 8); }
@inline export function bitsOf(column: i32): usize { return columns + column * columnBytes; }

/** The first entry from `entry` on with at least that offset, by steps that double. */
@inline
export function seek(entry: usize, end: usize, offset: usize): usize {
  let step = ENTRY;
  while (entry < end && offsetOf(entry) < offset) {
    if (step < end - entry && offsetOf(entry + step) < offset) { entry += step; step <<= 1; }
    else if (step > ENTRY) step >>= 1;
    else entry += ENTRY;
  }
  return entry;
}
