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
function countAgainst(left: usize, right: usize, columns: i32, bytes: usize, counts: usize): void {
  for (let column = 0; column < columns; column += 4) {
    let first: u64 = 0, second: u64 = 0, third: u64 = 0, fourth: u64 = 0;
    let own = left, other = right;
    // One word a turn: with more, V8 runs out of registers.
    do {
      const word = load<u64>(own);
      first += popcnt(word & load<u64>(other));
      second += popcnt(word & load<u64>(other, PACKED_STRIDE));
      third += popcnt(word & load<u64>(other, 2 * PACKED_STRIDE));
      fourth += popcnt(word & load<u64>(other, 3 * PACKED_STRIDE));
      own += 8;
      other += 8;
    } while (own < left + bytes);
    store<u32>(counts, load<u32>(counts) + <u32>first);
    store<u32>(counts, load<u32>(counts, 4) + <u32>second, 4);
    store<u32>(counts, load<u32>(counts, 8) + <u32>third, 8);
    store<u32>(counts, load<u32>(counts, 12) + <u32>fourth, 12);
    counts += 16;
    right += 4 * PACKED_STRIDE;
  }
}

/** Counts each packed left column against each right one; if they are the same columns, only the upper triangle. */
export function countBlock(lefts: usize, height: i32, rights: usize, width: i32, bytes: usize, counts: usize): void {
  for (let row = 0; row < height; row++) {
    const first = lefts == rights ? row : 0;
    const to = counts + 4 * (row * width + first);
    countAgainst(lefts + row * PACKED_STRIDE, rights + first * PACKED_STRIDE, width - first, bytes, to);
  }
}

/** Adds a tile's counts to the square of all pair counts, on both sides of its diagonal. */
export function addTile(tile: usize, left: i32, height: i32, right: i32, width: i32, pairs: usize, side: i32): void {
  for (let a = left; a < left + height; a++) {
    for (let b = max(a, right); b < right + width; b++) {
      const count = load<u32>(pairs + 4 * (a * side + b)) + load<u32>(tile + 4 * ((a - left) * width + b - right));
      store<u32>(pairs + 4 * (a * side + b), count);
      store<u32>(pairs + 4 * (b * side + a), count);
    }
  }
}
