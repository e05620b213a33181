import { isUtf8 } from 'node:buffer';
import { blockColumn, type CodeBlock } from '../coded/block.ts';
import { endOfCell, Tokens } from './tokens.ts';

const LINE_FEED = 10;

/** Whether the bytes are text that the general reader would accept. */
export function isCleanText(lines: Buffer): boolean {
  return isUtf8(lines) && !lines.includes(0);
}

/** Scans lines of any short cells into codes. Returns null at anything that the general reader must judge. */
export function scanCells(lines: Buffer, width: number, separator: number): CodeBlock | null {
  if (!isCleanText(lines)) return null;
  let lineCount = 0;
  for (let at = 0; (at = lines.indexOf(LINE_FEED, at) + 1) > 0;) lineCount++;
  // A full row takes a byte a cell at least. The one more is where a blank row is read before it is dropped.
  const capacity = Math.min(lineCount, Math.floor(lines.length / width) + 1);
  const tokens = Array.from({ length: width }, () => new Tokens(lines));
  const codes = new Int32Array(width * capacity);

  let rows = 0;
  for (let start = 0; start < lines.length;) {
    let cells = 0;
    let blank = true;
    do {
      const end = endOfCell(lines, start, separator);
      if (end < 0 || cells === width) return null;
      const code = tokens[cells].codeOf(start, end);
      blank &&= tokens[cells].texts[code] === '';
      codes[cells++ * capacity + rows] = code;
      start = end + 1;
    } while (lines[start - 1] !== LINE_FEED);
    if (blank) continue;
    if (cells < width) return null;
    rows++;
  }

  const columns = tokens.map(({ texts }, at) =>
    blockColumn(texts, codes.subarray(at * capacity, at * capacity + rows)),
  );
  return { kind: 'codes', rows, columns, blankRows: lineCount - rows };
}
