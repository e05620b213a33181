import { defineTask } from '../../run/task.ts';
import type { Block } from '../coded/block.ts';
import { BitScanner } from './bit-scanner.ts';
import type { CsvLayout } from './layout.ts';
import { rangeBufferBytes, readLines, type ByteRange, type RangedText } from './line-ranges.ts';
import { scanCells } from './scan-cells.ts';

/**
 * One byte range of a table as a block, or null if the file needs the general reader.
 *
 * A range cannot know whether it starts inside a quoted cell. But the first range does not, and no range accepts a
 * quoted line end; so if all succeed, all started at a row.
 */
export default defineTask('table/csv/scan-range', (source: RangedText & CsvLayout) => {
  const { names, separator, trailing } = source;
  const scanner = new BitScanner(names.length, separator, trailing[0], rangeBufferBytes(source));
  const digitsSeparate = separator === '0' || separator === '1';
  return (range: ByteRange): Block | null => {
    const lines = readLines(source, range, scanner.buffer);
    if (!lines) return null;
    return (digitsSeparate ? null : scanner.scan(lines)) ?? scanCells(lines, source);
  };
});
