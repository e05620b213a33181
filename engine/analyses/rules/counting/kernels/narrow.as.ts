// AssemblyScript. Makes covers from covers.
import { get, set } from './id-lists.as';
import { allRows, bitsOf, endOf, ENTRY, HEAD, offsetOf, places, rowItems, rowStarts, seek, sizeOf } from './layout.as';

// The cover that was last dealt out, and for each item the address of its share, or 0.
let dealtFrom: usize = 0, hands: usize = 0;

export function fillAllRows(rowCount: i32): void {
  let entry = allRows + HEAD;
  for (let row = 0; row < rowCount; row += 64, entry += ENTRY) {
    store<u64>(entry, <u64>-1 >> max(0, 64 - (rowCount - row)));
    store<u32>(entry, row >> 3, 8);
  }
  store<u32>(allRows, (entry - allRows - HEAD) / ENTRY);
  store<i32>(allRows, rowCount, 4);
  store<i32>(allRows, -1, 8);
}

/** Writes the rows of `from` that hold the item to `to`; or, if `lacking` is 1, those that do not. */
export function narrow(from: usize, item: i32, lacking: i32, to: usize): void {
  if (from == dealtFrom && !lacking && get(hands, item)) {
    memory.copy(to, get(hands, item), endOf(get(hands, item)) - get(hands, item));
    return;
  }
  if (to == dealtFrom) dealtFrom = 0;
  const place = get(places, item);
  const end = endOf(from);
  let out = to + HEAD;
  let size: u64 = 0;
  if (place >= 0) {
    const bits = bitsOf(place >> 1);
    const flip = <u64>-<i64>((place ^ lacking) & 1);
    for (let entry = from + HEAD; entry < end; entry += ENTRY) {
      const offset = offsetOf(entry);
      const word = load<u64>(entry) & (load<u64>(bits + offset) ^ flip);
      store<u64>(out, word);
      store<u32>(out, offset, 8);
      size += popcnt(word);
      out += select<usize>(ENTRY, 0, word != 0);
    }
  } else {
    const otherEnd = endOf(-place);
    let other = <usize>-place + HEAD;
    for (let entry = from + HEAD; entry < end; entry += ENTRY) {
      if (!lacking) {
        if (other == otherEnd) break;
        entry = seek(entry, end, offsetOf(other));
        if (entry == end) break;
      }
      const offset = offsetOf(entry);
      other = seek(other, otherEnd, offset);
      const held: u64 = other < otherEnd && offsetOf(other) == offset ? load<u64>(other) : 0;
      const word = load<u64>(entry) & (lacking ? ~held : held);
      store<u64>(out, word);
      store<u32>(out, offset, 8);
      size += popcnt(word);
      out += select<usize>(ENTRY, 0, word != 0);
    }
  }
  store<u32>(to, (out - to - HEAD) / ENTRY);
  store<u32>(to, <u32>size, 4);
  store<i32>(to, from == allRows && place >= 0 ? place ^ lacking : -1, 8);
}

/** Narrows by one item after another, and gives up once fewer than `least` rows are left. */
export function narrowByAll(from: usize, items: usize, length: i32, least: i32, to: usize): bool {
  for (let at = 0; at < length; at++) {
    narrow(at == 0 ? from : to, get(items, at), 0, to);
    if (sizeOf(to) < least) return false;
  }
  return true;
}

/**
 * Narrows a cover by each of the listed rare items in one pass over its rows, for `narrow` to hand out: the occurrence
 * delivery of Uno's LCM. `handsAt` has a zero for each item; `room` takes a cover of counts[item] entries for each.
 */
export function dealOut(cover: usize, items: usize, length: i32, counts: usize, handsAt: usize, room: usize): void {
  dealtFrom = cover;
  hands = handsAt;
  for (let at = 0; at < length; at++) {
    const item = get(items, at);
    set(hands, item, <i32>room);
    store<i32>(room, 0);
    store<i32>(room, get(counts, item), 4);
    store<i32>(room, -1, 8);
    room += HEAD + ENTRY * get(counts, item);
  }
  for (let entry = cover + HEAD, end = endOf(cover); entry < end; entry += ENTRY) {
    const offset = offsetOf(entry);
    for (let word = load<u64>(entry); word; word &= word - 1) {
      const row = (offset << 3) + <usize>ctz(word);
      for (let at = get(rowStarts, row), stop = get(rowStarts, row + 1); at < stop; at++) {
        const hand = <usize>get(hands, get(rowItems, at));
        if (hand) addRow(hand, word & -word, offset);
      }
    }
  }
}

@inline
function addRow(cover: usize, bit: u64, offset: usize): void {
  const next = endOf(cover);
  if (load<i32>(cover) && offsetOf(next - ENTRY) == offset) {
    store<u64>(next - ENTRY, load<u64>(next - ENTRY) | bit);
  } else {
    store<u64>(next, bit);
    store<u32>(next, offset, 8);
    store<i32>(cover, load<i32>(cover) + 1);
  }
}
