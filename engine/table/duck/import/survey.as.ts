// AssemblyScript. Checks, 64 bytes at a time, that delimited text is plain: see survey.ts.
// Each u64 below has one bit for each byte. The globals carry the state from one block to the next.
import { shapeOf } from './shapes.as';

let inQuotes: u64 = 0;
let afterBoundary: u64 = 1;
let afterOpening: u64 = 0;
let afterClosing: u64 = 0;
let afterReturn: u64 = 0;
let afterSpace: u64 = 0;
let column: u32 = 0;
/** Where the current cell starts, counted from the current block. */
let cellStart: isize = 0;
let lineIsFilled = false;

export let lineFeeds: f64 = 0;
export let filledLines: f64 = 0;
export let quotedLineFeeds: f64 = 0;
export let returns: f64 = 0;
export let padded: bool = false;

@inline function equal(text: usize, byte: i8): u64 {
  const wanted = i8x16.splat(byte);
  return (
    <u64>i8x16.bitmask(i8x16.eq(v128.load(text), wanted)) |
    (<u64>i8x16.bitmask(i8x16.eq(v128.load(text, 16), wanted)) << 16) |
    (<u64>i8x16.bitmask(i8x16.eq(v128.load(text, 32), wanted)) << 32) |
    (<u64>i8x16.bitmask(i8x16.eq(v128.load(text, 48), wanted)) << 48)
  );
}

/** The bytes up to a space, and those outside ASCII. */
@inline function maybeSpace(text: usize): u64 {
  const first = i8x16.splat(33);
  return (
    <u64>i8x16.bitmask(i8x16.lt_s(v128.load(text), first)) |
    (<u64>i8x16.bitmask(i8x16.lt_s(v128.load(text, 16), first)) << 16) |
    (<u64>i8x16.bitmask(i8x16.lt_s(v128.load(text, 32), first)) << 32) |
    (<u64>i8x16.bitmask(i8x16.lt_s(v128.load(text, 48), first)) << 48)
  );
}

/** Whether the UTF-8 character that has a byte here is white space to JavaScript's `trim`. */
function isSpace(at: usize): bool {
  for (let back = 0; back < 3 && (load<u8>(at) & 0xc0) == 0x80; back++) at--;
  const lead = <u32>load<u8>(at);
  if (lead < 0x80) return lead == 32 || lead - 9 < 5;
  if (lead == 0xc2) return load<u8>(at, 1) == 0xa0;
  if (lead >> 4 != 14) return false;
  const point = ((lead & 15) << 12) | ((<u32>load<u8>(at, 1) & 63) << 6) | (<u32>load<u8>(at, 2) & 63);
  return (
    point - 0x2000 <= 10 || point == 0x1680 || point == 0x2028 || point == 0x2029 || point == 0x202f ||
    point == 0x205f || point == 0x3000 || point == 0xfeff
  );
}

/** One of ' = + - @, a tab or a return. The reader takes an apostrophe before it for a guard. */
function mayStartFormula(byte: u8): bool {
  return byte == 39 || byte == 61 || byte == 43 || byte == 45 || byte == 64 || byte == 9 || byte == 13;
}

/**
 * Goes on through `length` bytes, a multiple of 64 unless they are the last. It looks 64 bytes back and ahead.
 * `shapes` has 16 bits for each of the first `width` columns, and keeps the bits that all its cells have. A `width` of 0
 * admits any number of cells.
 */
export function isPlain(text: usize, length: usize, separator: i8, width: u32, shapes: usize): bool {
  for (const end = text + length; text < end; text += 64) {
    const real: u64 = end - text < 64 ? (<u64>1 << (end - text)) - 1 : ~(<u64>0);
    const quotes = equal(text, 34) & real;
    // A running XOR: set from an opening quote up to the byte before the closing one.
    let inside = quotes ^ (quotes << 1);
    inside ^= inside << 2; inside ^= inside << 4; inside ^= inside << 8; inside ^= inside << 16; inside ^= inside << 32;
    inside ^= inQuotes;
    const outside = ~inside & real;
    const opening = quotes & inside;
    const closing = quotes & outside;
    const allFeeds = equal(text, 10) & real;
    const feeds = allFeeds & outside;
    const carriage = equal(text, 13) & outside;
    const separators = equal(text, separator) & outside;
    const boundaries = separators | feeds | carriage;

    const pastBoundary = (boundaries << 1) | afterBoundary;
    const pastClosing = (closing << 1) | afterClosing;
    const wrong =
      equal(text, 0) |
      (opening & ~(pastBoundary | pastClosing)) |
      (pastClosing & ~(boundaries | opening)) |
      (((carriage << 1) | afterReturn) & ~feeds);
    if (wrong & real) return false;

    const spaces = maybeSpace(text) & ~boundaries & real;
    let filling = ~(spaces | boundaries | quotes) & real;
    const cellStarts = pastBoundary | ((opening & pastBoundary) << 1) | afterOpening;
    const pastSpace = (spaces << 1) | afterSpace;
    for (let marks = equal(text, 39) & (cellStarts | pastSpace) & real; marks; marks &= marks - 1) {
      if (mayStartFormula(load<u8>(text + <usize>ctz(marks), 1))) return false;
    }
    if (!padded) {
      // Places of a cell's first byte, and of the byte after its last. A doubled quote is no end.
      let starts = spaces & cellStarts;
      let ends = pastSpace & (boundaries | closing);
      for (; starts; starts &= starts - 1) if (isSpace(text + <usize>ctz(starts))) padded = true;
      for (; ends; ends &= ends - 1) {
        const at = text + <usize>ctz(ends);
        if (load<u16>(at) != 0x2222 && isSpace(at - 1)) padded = true;
      }
    }

    for (let rest = width ? boundaries : 0; rest; rest &= rest - 1) {
      if (column >= width) return false;
      const at = <isize>ctz(rest);
      const left = load<u16>(shapes + 2 * column);
      if (left && at > cellStart) store<u16>(shapes + 2 * column, shapeOf(text + cellStart, <i32>(at - cellStart), left));
      column = (feeds >> at) & 1 ? 0 : column + <u32>((separators >> at) & 1);
      cellStart = at + 1;
    }
    cellStart -= 64;

    for (let rest = feeds; rest; rest &= rest - 1) {
      const before = (rest & -rest) - 1;
      if (lineIsFilled || (filling & before) != 0) filledLines += 1;
      filling &= ~before;
      lineIsFilled = false;
    }
    lineIsFilled = lineIsFilled || filling != 0;
    lineFeeds += <f64>popcnt(feeds);
    quotedLineFeeds += <f64>popcnt(allFeeds & inside);
    returns += <f64>popcnt(carriage);

    inQuotes = <u64>(<i64>inside >> 63);
    afterBoundary = boundaries >> 63;
    afterOpening = (opening & pastBoundary) >> 63;
    afterClosing = closing >> 63;
    afterReturn = carriage >> 63;
    afterSpace = spaces >> 63;
  }
  return true;
}

export function endsInQuotes(): bool {
  return inQuotes != 0;
}
