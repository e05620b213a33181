// AssemblyScript. Counts items among the rows of a cover; with its imports, the whole of a search's kernels.
import { filter, get, set } from './id-lists.as';
import {
  bitsOf, columnCount, endOf, ENTRY, HEAD, offsetOf, pairs, places, rareCostOfRow, rowItems, rowStarts, seek, sizeOf
} from './layout.as';

export { filter, sortByCount } from './id-lists.as';
export { useStore } from './layout.as';
export { dealOut, fillAllRows, narrow, narrowByAll } from './narrow.as';

// This thread's scratch: two numbers for each column, and two for each item.
let columnTallies: usize, wantedColumns: usize, itemTallies: usize, touchedItems: usize;
// How much of that scratch the last count filled.
let wanted = 0, touched = 0;
// Exported only so that the compiler keeps the loads of `fetchRows`.
export let fetchedSum = 0;

export function useScratch(columnTalliesAt: usize, wantedAt: usize, itemTalliesAt: usize, touchedAt: usize): void {
  columnTallies = columnTalliesAt; wantedColumns = wantedAt; itemTallies = itemTalliesAt; touchedItems = touchedAt;
}

/** Reads the pair counts in place of the rows, for the cover of a single item. */
@inline
function pairCount(single: i32, column: i32): i32 {
  const both = get(pairs, (single >> 1) * columnCount + column);
  return single & 1 ? get(pairs, column * columnCount + column) - both : both;
}

@inline
function singleOf(cover: usize): i32 { return pairs ? load<i32>(cover, 8) : -1; }

function countColumn(cover: usize, column: i32): i32 {
  const single = singleOf(cover);
  if (single >= 0) return pairCount(single, column);
  const bits = bitsOf(column);
  let count: u64 = 0;
  for (let entry = cover + HEAD, end = endOf(cover); entry < end; entry += ENTRY) {
    count += popcnt(load<u64>(entry) & load<u64>(bits + offsetOf(entry)));
  }
  return <i32>count;
}

export function countItem(cover: usize, item: i32): i32 {
  const place = get(places, item);
  if (place >= 0) {
    const count = countColumn(cover, place >> 1);
    return place & 1 ? sizeOf(cover) - count : count;
  }
  const end = endOf(cover), otherEnd = endOf(-place);
  let entry = cover + HEAD, other = <usize>-place + HEAD;
  let count: u64 = 0;
  while (other < otherEnd) {
    entry = seek(entry, end, offsetOf(other));
    if (entry == end) break;
    if (offsetOf(entry) == offsetOf(other)) count += popcnt(load<u64>(entry) & load<u64>(other));
    other = seek(other + ENTRY, otherEnd, offsetOf(entry));
  }
  return <i32>count;
}

/** Whether every row of the cover holds the item. It stops at the first that does not. */
export function holdsAll(cover: usize, item: i32): bool {
  const place = get(places, item);
  const end = endOf(cover);
  if (place >= 0) {
    const bits = bitsOf(place >> 1);
    const flip = <u64>(<i64>(place & 1) - 1);
    for (let entry = cover + HEAD; entry < end; entry += ENTRY) {
      if (load<u64>(entry) & (load<u64>(bits + offsetOf(entry)) ^ flip)) return false;
    }
    return true;
  }
  const otherEnd = endOf(-place);
  for (let entry = cover + HEAD, other = <usize>-place + HEAD; entry < end; entry += ENTRY) {
    other = seek(other, otherEnd, offsetOf(entry));
    if (other == otherEnd || offsetOf(other) != offsetOf(entry) || load<u64>(entry) & ~load<u64>(other)) return false;
  }
  return true;
}

/** Sets counts[item] to the cover's size for each listed item that all its rows hold, and to 0 for the others. */
export function markCovering(cover: usize, items: usize, length: i32, counts: usize): void {
  for (let at = 0; at < length; at++) set(counts, get(items, at), holdsAll(cover, get(items, at)) ? sizeOf(cover) : 0);
}

function clearTallies(): void {
  for (; wanted > 0; wanted--) set(columnTallies, get(wantedColumns, wanted - 1), 0);
  for (; touched > 0; touched--) set(itemTallies, get(touchedItems, touched - 1), 0);
}

/** WebAssembly has no prefetch, but loads that wait for nothing overlap, and leave the rows in the cache. */
@inline
function fetchRows(entry: usize, end: usize): usize {
  let sum = 0;
  for (; entry < end; entry += ENTRY) {
    sum += get(rowItems, get(rowStarts, (offsetOf(entry) << 3) + <usize>ctz(load<u64>(entry))));
  }
  fetchedSum = sum;
  return end;
}

/** Tallies the rare items of the cover's rows, and lists the different ones in `touchedItems`. */
function tallyRareItems(cover: usize): void {
  let found = 0;
  for (let entry = cover + HEAD, end = endOf(cover), fetched = entry; entry < end; entry += ENTRY) {
    if (entry == fetched) fetched = fetchRows(entry, min(end, entry + 32 * ENTRY));
    for (let word = load<u64>(entry); word; word &= word - 1) {
      const row = (offsetOf(entry) << 3) + <usize>ctz(word);
      for (let at = get(rowStarts, row), stop = get(rowStarts, row + 1); at < stop; at++) {
        const item = get(rowItems, at);
        const tally = get(itemTallies, item);
        set(touchedItems, found, item);
        found += <i32>(tally == 0);
        set(itemTallies, item, tally + 1);
      }
    }
  }
  touched = found;
}

/** Lists the rare items that at least `least` rows of the cover hold, in no order, and returns their number. */
export function listRareItems(cover: usize, least: i32, items: usize): i32 {
  clearTallies();
  tallyRareItems(cover);
  return filter(touchedItems, touched, itemTallies, least, i32.MAX_VALUE, -1, items);
}

/** Counts the wanted columns from `at` on, four in a pass. A tally is kept as count + 1, so that 0 is free. */
function tallyColumns(cover: usize, at: i32): void {
  const end = endOf(cover);
  for (const grouped = singleOf(cover) < 0 ? wanted - 3 : 0; at < grouped; at += 4) {
    const a = bitsOf(get(wantedColumns, at)), b = bitsOf(get(wantedColumns, at + 1));
    const c = bitsOf(get(wantedColumns, at + 2)), d = bitsOf(get(wantedColumns, at + 3));
    let first: u64 = 1, second: u64 = 1, third: u64 = 1, fourth: u64 = 1;
    for (let entry = cover + HEAD; entry < end; entry += ENTRY) {
      const word = load<u64>(entry), offset = offsetOf(entry);
      first += popcnt(word & load<u64>(a + offset));
      second += popcnt(word & load<u64>(b + offset));
      third += popcnt(word & load<u64>(c + offset));
      fourth += popcnt(word & load<u64>(d + offset));
    }
    set(columnTallies, get(wantedColumns, at), <i32>first);
    set(columnTallies, get(wantedColumns, at + 1), <i32>second);
    set(columnTallies, get(wantedColumns, at + 2), <i32>third);
    set(columnTallies, get(wantedColumns, at + 3), <i32>fourth);
  }
  for (; at < wanted; at++) set(columnTallies, get(wantedColumns, at), countColumn(cover, get(wantedColumns, at)) + 1);
}

/**
 * Sets counts[item] for each listed item. An item and its complement are counted once between them; and if `again`
 * says that the cover is the same as in the last call, so is an item listed in both.
 */
export function countItems(cover: usize, items: usize, length: i32, counts: usize, again: bool): void {
  if (!again) clearTallies();
  const known = wanted;
  let costOneByOne: i64 = 0;
  for (let at = 0; at < length; at++) {
    const place = get(places, get(items, at));
    if (place < 0) {
      costOneByOne += 4 * min(load<i32>(cover), load<i32>(-place));
    } else if (!get(columnTallies, place >> 1)) {
      set(columnTallies, place >> 1, 1);
      set(wantedColumns, wanted++, place >> 1);
    }
  }
  tallyColumns(cover, known);
  if (!touched && costOneByOne > <i64>sizeOf(cover) * rareCostOfRow) tallyRareItems(cover);

  for (let at = 0; at < length; at++) {
    const item = get(items, at);
    const place = get(places, item);
    if (place < 0) {
      set(counts, item, touched ? get(itemTallies, item) : countItem(cover, item));
    } else {
      const count = get(columnTallies, place >> 1) - 1;
      set(counts, item, place & 1 ? sizeOf(cover) - count : count);
    }
  }
}

/** These two look at the last items first: a search has just passed them over, so they are the likeliest. */
export function anyHeldByAll(cover: usize, items: usize, length: i32): bool {
  while (length-- > 0) if (holdsAll(cover, get(items, length))) return true;
  return false;
}

export function anyFrequent(cover: usize, items: usize, length: i32, least: i32): bool {
  while (length-- > 0) if (countItem(cover, get(items, length)) >= least) return true;
  return false;
}
