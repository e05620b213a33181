// AssemblyScript. Turns lines of the form "0,1,1,0\n" into bit columns, 16 bytes at a time.

/**
 * Reads `groups` × 16 lines of `lineBytes` each, and returns whether all had the expected form.
 *
 * `zeros` is a line of all zeros, and `fixed` has a bit set wherever a line must agree with it. XOR with `zeros` leaves
 * each cell and its separator as a 16-bit lane holding 0 or 1. Shifting 16 lines into that lane gives 16 rows of one
 * column, so no transpose is needed. In plain form: column[c] |= (text[row][2 * c] - '0') << row.
 */
export function scanLines(
  text: usize, groups: i32, lineBytes: usize, zeros: usize, fixed: usize, columns: usize, stride: usize
): bool {
  for (let group = 0; group < groups; group++) {
    const lastLine = text + (<usize>group * 16 + 15) * lineBytes;
    let to = columns + <usize>group * 2;
    let wrong = i16x8.splat(0);
    for (let at: usize = 0; at < lineBytes; at += 16) {
      const expected = v128.load(zeros + at);
      let from = lastLine + at;
      let bits = i16x8.splat(0);
      let differs = i16x8.splat(0);
      for (let line = 0; line < 16; line += 4) {
        const a = v128.xor(v128.load(from), expected); from -= lineBytes;
        const b = v128.xor(v128.load(from), expected); from -= lineBytes;
        const c = v128.xor(v128.load(from), expected); from -= lineBytes;
        const d = v128.xor(v128.load(from), expected); from -= lineBytes;
        differs = v128.or(differs, v128.or(v128.or(a, b), v128.or(c, d)));
        const four = v128.or(v128.or(i16x8.shl(a, 3), i16x8.shl(b, 2)), v128.or(i16x8.shl(c, 1), d));
        bits = v128.or(i16x8.shl(bits, 4), four);
      }
      wrong = v128.or(wrong, v128.and(differs, v128.load(fixed + at)));
      v128.store16_lane(to, bits, 0); to += stride;
      v128.store16_lane(to, bits, 1); to += stride;
      v128.store16_lane(to, bits, 2); to += stride;
      v128.store16_lane(to, bits, 3); to += stride;
      v128.store16_lane(to, bits, 4); to += stride;
      v128.store16_lane(to, bits, 5); to += stride;
      v128.store16_lane(to, bits, 6); to += stride;
      v128.store16_lane(to, bits, 7); to += stride;
    }
    if (v128.any_true(wrong)) return false;
  }
  return true;
}

export function countOnes(columns: usize, width: i32, stride: usize, counts: usize): void {
  for (let column = 0; column < width; column++) {
    let ones: u64 = 0;
    for (const end = columns + stride; columns < end; columns += 8) ones += popcnt(load<u64>(columns));
    store<u32>(counts + 4 * column, <u32>ones);
  }
}
