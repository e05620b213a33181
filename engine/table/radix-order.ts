const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

export interface SortKey {
  /** Integers must not be negative. NaN sorts above every number. */
  values: Int32Array | Float64Array;
  descending?: boolean;
}

/** The rows sorted by each key in turn, so that the last key decides first. Equal rows keep their order. */
export function radixOrder(length: number, keys: Iterable<SortKey>): Int32Array {
  let order = new Int32Array(length);
  for (let row = 0; row < length; row++) order[row] = row;
  let spare = new Int32Array(length);
  const starts = new Int32Array(DIGITS);

  for (const { values, descending } of keys) {
    for (const words of values instanceof Int32Array ? [values] : orderedWords(values)) {
      let varying = 0;
      for (let row = 0; row < length; row++) varying |= words[row] ^ words[0];
      const flip = descending ? -1 : 0;
      for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
        if (((varying >>> shift) & (DIGITS - 1)) === 0) continue;
        distribute(words, flip, shift, starts, order, spare);
        [order, spare] = [spare, order];
      }
    }
  }
  return order;
}

function distribute(
  words: Int32Array,
  flip: number,
  shift: number,
  starts: Int32Array,
  from: Int32Array,
  to: Int32Array,
): void {
  starts.fill(0);
  for (let row = 0; row < from.length; row++) starts[((words[row] ^ flip) >>> shift) & (DIGITS - 1)]++;
  for (let digit = 0, start = 0; digit < DIGITS; digit++) {
    const size = starts[digit];
    starts[digit] = start;
    start += size;
  }
  for (let at = 0; at < from.length; at++) to[starts[((words[from[at]] ^ flip) >>> shift) & (DIGITS - 1)]++] = from[at];
}

/** Each double as a low and a high word whose unsigned order is that of the numbers. */
function orderedWords(values: Float64Array): Int32Array[] {
  const [low, high] = [new Int32Array(values.length), new Int32Array(values.length)];
  const double = new Float64Array(1);
  const halves = new Int32Array(double.buffer);
  for (let row = 0; row < values.length; row++) {
    // Adding 0 turns -0 into 0.
    double[0] = values[row] + 0;
    const negative = halves[1] >> 31;
    const missing = Number.isNaN(values[row]) ? -1 : 0;
    low[row] = (halves[0] ^ negative) | missing;
    high[row] = (halves[1] ^ (negative | (1 << 31))) | missing;
  }
  return [low, high];
}
