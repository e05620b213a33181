// AssemblyScript, a part of survey.as.ts. Tells which bits of `Shape` in shortcuts.ts a cell has.

const WHOLE: u32 = 1, DECIMAL: u32 = 2, SHORT: u32 = 4, UNPADDED: u32 = 8, TRUTH: u32 = 16, DAY: u32 = 32, TIME: u32 = 64;
/** The places of what is no digit, in 2020-03-04 and in 2020-03-04 05:06:07. */
const DAY_MARKS = (1 << 4) | (1 << 7);
const TIME_MARKS = DAY_MARKS | (1 << 10) | (1 << 13) | (1 << 16);

/** Those of the `left` bits that the cell has too. */
@inline
export function shapeOf(cell: usize, length: i32, left: u32): u32 {
  if (length > 31) return 0;
  let shape: u32 = 0;
  if (left & DECIMAL) shape = numberShape(cell, length);
  if (left & TRUTH) shape |= truthShape(cell, length);
  if (left >= DAY) shape |= dateShape(cell, length);
  return left & shape;
}

/** A bit for each byte that is no digit. */
@inline
function marksOf(cell: usize, length: i32): i32 {
  const zero = i8x16.splat(48);
  const nine = i8x16.splat(9);
  return (
    i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(cell), zero), nine)) |
    (i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(cell, 16), zero), nine)) << 16)
  ) & ((1 << length) - 1);
}

/** All four bits for -?(0|[1-9]\d{0,14}), some for that with \.\d+ after it, or none. */
@inline
function numberShape(cell: usize, length: i32): u32 {
  if (load<u8>(cell) == 45) { cell++; length--; }
  const marks = marksOf(cell, length);
  const digits = marks ? ctz(marks) : length;
  if (digits == 0 || digits > 15 || (digits > 1 && load<u8>(cell) == 48)) return 0;
  if (!marks) return WHOLE | DECIMAL | SHORT | UNPADDED;
  if (popcnt(marks) != 1 || load<u8>(cell + digits) != 46 || digits + 1 == length) return 0;
  let counting = length - 1;
  if (counting > 17 && load<u8>(cell) == 48) {
    counting--;
    for (let at = cell + 2; counting > 17 && load<u8>(at) == 48; at++) counting--;
  }
  const isPadded = digits + 2 < length && load<u8>(cell + length - 1) == 48;
  return DECIMAL | (counting > 17 ? 0 : SHORT) | (isPadded ? 0 : UNPADDED);
}

/** true or false, in any case. Without a branch, since the two come at random. */
@inline
function truthShape(cell: usize, length: i32): u32 {
  const word = (load<u64>(cell) | 0x2020202020) << (64 - 8 * length);
  const isTrue = <u32>(length == 4) & <u32>(word == 0x6575727400000000);
  const isFalse = <u32>(length == 5) & <u32>(word == 0x65736c6166000000);
  return (isTrue | isFalse) * TRUTH;
}

@inline
function twoDigits(at: usize): u32 {
  return 10 * <u32>load<u8>(at) + <u32>load<u8>(at, 1) - 11 * 48;
}

/** A real day from 1900 to 2099: alone, or with a time of day, which has a bit for each way to write it. */
@inline
function dateShape(cell: usize, length: i32): u32 {
  const marks = marksOf(cell, length);
  if (length < 10 || (marks & 1023) != DAY_MARKS || load<u8>(cell, 4) != 45 || load<u8>(cell, 7) != 45) return 0;
  const century = twoDigits(cell), year = twoDigits(cell + 2), month = twoDigits(cell + 5), day = twoDigits(cell + 8);
  if (century - 19 > 1 || month - 1 > 11 || day == 0) return 0;
  if (day > 28) {
    const isLeap = year % 4 == 0 && (year > 0 || century == 20);
    if (day > (month == 2 ? 28 + <u32>isLeap : 30 + ((month + (month >> 3)) & 1))) return 0;
  }
  if (length == 10) return DAY;

  const joint = load<u8>(cell, 10);
  const hasZone = load<u8>(cell + length - 1) == 90;
  const bare = length - <i32>hasZone;
  const hasFraction = bare > 19;
  const wanted = TIME_MARKS | (hasFraction ? 1 << 19 : 0);
  if ((marks & ((1 << bare) - 1)) != wanted || bare < 19) return 0;
  if (hasFraction && (load<u8>(cell, 19) != 46 || bare == 20 || bare > 26)) return 0;
  if ((joint != 32 && joint != 84) || load<u8>(cell, 13) != 58 || load<u8>(cell, 16) != 58) return 0;
  if (twoDigits(cell + 11) > 23 || load<u8>(cell, 14) > 53 || load<u8>(cell, 17) > 53) return 0;
  const way = (joint == 84 ? 4 : 0) + (hasFraction ? 2 : 0) + (hasZone ? 1 : 0);
  return TIME << way;
}
