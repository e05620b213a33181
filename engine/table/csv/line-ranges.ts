import { readAt } from '../file-head.ts';
import { isSingleByte } from './encoding.ts';
import type { TextSource } from './records.ts';

const LINE_FEED = 10;
/** Large enough to hide the cost of a partition, small enough to be read and scanned in the processor's cache. */
const LARGEST_RANGE_BYTES = 4 << 20;
const SMALLEST_RANGE_BYTES = 1 << 15;
/** How far past its end a range looks for the end of its last line. A longer line goes to the general reader. */
const OVERHANG_BYTES = 1 << 18;

/** Bytes of a file. A range owns the lines that start inside it. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface RangedText extends TextSource {
  rangeBytes: number;
}

/** Whether the text can be split and scanned as bytes. */
export function isScannable({ encoding, separator, gap, quote, escape }: TextSource): boolean {
  const isPlain = separator.charCodeAt(0) < 128 && !gap && quote === '"' && escape === 'double';
  return isPlain && (encoding === 'utf-8' || isSingleByte(encoding));
}

export function rangeBytesFor({ size }: TextSource, threads: number): number {
  const even = threads === 1 ? size : Math.ceil(size / (2 * threads));
  return Math.max(SMALLEST_RANGE_BYTES, Math.min(LARGEST_RANGE_BYTES, even));
}

export function byteRanges({ firstByte, size, rangeBytes }: RangedText): ByteRange[] {
  return Array.from({ length: Math.ceil((size - firstByte) / rangeBytes) }, (_, at) => ({
    start: firstByte + at * rangeBytes,
    end: Math.min(size, firstByte + (at + 1) * rangeBytes),
  }));
}

/** The size of the buffer that `readLines` needs. */
export function rangeBufferBytes({ rangeBytes }: RangedText): number {
  return rangeBytes + OVERHANG_BYTES + 3;
}

/** A range's lines, each with its line end, as a view of `buffer`; or null when the last is too long. */
export function readLines(
  { path, firstByte, size }: RangedText,
  { start, end }: ByteRange,
  buffer: Buffer,
): Buffer | null {
  // The byte before the range tells whether a line starts with it.
  const from = start > firstByte ? start - 1 : start;
  const own = end - from;
  let length = 0;
  let last = -1;
  for (const overhang of [4096, OVERHANG_BYTES]) {
    length += readAt(path, buffer.subarray(length, Math.min(own + overhang, size - from)), from + length);
    const atEndOfFile = length < own + overhang;
    if (atEndOfFile && buffer[length - 1] !== LINE_FEED) length += endLastLine(buffer, length);
    last = buffer.subarray(0, length).indexOf(LINE_FEED, own - 1);
    if (last >= 0 || atEndOfFile) break;
  }
  if (last < 0) return null;
  return buffer.subarray(from < start ? buffer.indexOf(LINE_FEED) + 1 : 0, last + 1);
}

/** Ends the file's last line as the line before it ends. */
function endLastLine(buffer: Buffer, length: number): number {
  const before = buffer.subarray(0, length).lastIndexOf(LINE_FEED);
  return buffer.write(buffer[before - 1] === 13 && buffer[length - 1] !== 13 ? '\r\n' : '\n', length);
}
