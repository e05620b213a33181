// AssemblyScript. Joins blocks of rows, which end anywhere, into one bit column.

/** Appends `rows` bits to a column that holds `firstRow` rows; their complement, if `flip` is 1. */
export function shiftIn(from: usize, rows: u32, flip: i32, column: usize, firstRow: u32): void {
  const shift = <u64>(firstRow & 63);
  const inverted = <u64>-<i64>flip;
  const last = from + ((rows - 1) >> 6 << 3);
  let to = column + (firstRow >> 6 << 3);
  let carry = load<u64>(to);
  for (; from < last; from += 8, to += 8) {
    const word = load<u64>(from) ^ inverted;
    store<u64>(to, carry | (word << shift));
    // In two steps, since a shift by 64 is a shift by 0.
    carry = (word >> 1) >> (63 - shift);
  }
  const word = (load<u64>(last) ^ inverted) & (<u64>-1 >> <u64>(-rows & 63));
  store<u64>(to, carry | (word << shift));
  store<u64>(to, (word >> 1) >> (63 - shift), 8);
}
