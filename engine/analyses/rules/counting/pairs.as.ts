// AssemblyScript. Counts the rows that each two bit columns share.

/** The bytes of each column that are counted at a time. The blocks of 2 × 256 columns fit the second-level cache. */
export const BLOCK_BYTES: usize = 1024;
/** From one packed column to the next. The odd cache line keeps columns from competing for the same cache sets. */
export const PACKED_STRIDE: usize = BLOCK_BYTES + 64;

/** Copies a block of each column side by side, so that the counting loop reaches them at constant offsets. */
export function packBlock(from: usize, columnBytes: usize, columns: i32, bytes: usize, to: usize): void {
  for (let column = 0; column < columns; column++) {
    for (let at: usize = 0; at < bytes; at += 32) {
      v128.store(to + at, v128.load(from + at));
      v128.store(to + at, v128.load(from + at, 16), 16);
    }
    from += columnBytes;
    to += PACKED_STRIDE;
  }
}

/**
 * Adds the rows that one packed column shares with each of `columns` others to `counts`, four columns at a time.
 * In plain form: counts[j] += popcount(left[w] & right[j][w]).
 */
export function countAgainst(left: usize, right: usize, columns: i32, bytes: usize, counts: usize): void {
  for (let column = 0; column < columns; column += 4) {
    let first: u64 = 0, second: u64 = 0, third: u64 = 0, fourth: u64 = 0;
    let other = right;
    for (let own = left, end = left + bytes; own < end; own += 16, other += 16) {
      const a = load<u64>(own), b = load<u64>(own, 8);
      first += popcnt(a & load<u64>(other, 0)) + popcnt(b & load<u64>(other, 8));
      second += popcnt(a & load<u64>(other, PACKED_STRIDE)) + popcnt(b & load<u64>(other, PACKED_STRIDE + 8));
      third += popcnt(a & load<u64>(other, 2 * PACKED_STRIDE)) + popcnt(b & load<u64>(other, 2 * PACKED_STRIDE + 8));
      fourth += popcnt(a & load<u64>(other, 3 * PACKED_STRIDE)) + popcnt(b & load<u64>(other, 3 * PACKED_STRIDE + 8));
    }
    store<u32>(counts, load<u32>(counts) + <u32>first);
    store<u32>(counts, load<u32>(counts, 4) + <u32>second, 4);
    store<u32>(counts, load<u32>(counts, 8) + <u32>third, 8);
    store<u32>(counts, load<u32>(counts, 12) + <u32>fourth, 12);
    counts += 16;
    right += 4 * PACKED_STRIDE;
  }
}
