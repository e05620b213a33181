import { isUtf8 } from 'node:buffer';
import { blockColumn, type CodeBlock } from '../coded/block.ts';
import type { CsvLayout } from './layout.ts';
import { endOfCell, Tokens } from './tokens.ts';

const LINE_FEED = 10;
const RETURN = 13;

/** Whether the bytes are text that the general reader would accept, and would end lines in only at line feeds. */
export function isCleanText(lines: Buffer, encoding: string): boolean {
  for (let at = 0; (at = lines.indexOf(RETURN, at) + 1) > 0;) {
    if (lines[at] !== LINE_FEED && (lines[at] !== RETURN || lines[at + 1] !== LINE_FEED)) return false;
  }
  return (encoding !== 'utf-8' || isUtf8(lines)) && !lines.includes(0);
}

/** Scans lines of any short cells into codes. Returns null at anything that the general reader must judge. */
export function scanCells(lines: Buffer, layout: CsvLayout): CodeBlock | null {
  const { encoding, repeatable, trailing } = layout;
  if (!isCleanText(lines, encoding)) return null;
  const [width, separator] = [layout.names.length, layout.separator.charCodeAt(0)];
  let lineCount = 0;
  for (let at = 0; (at = lines.indexOf(LINE_FEED, at) + 1) > 0;) lineCount++;
  // A full row takes a byte a cell at least. The one more is where a blank row is read before it is dropped.
  const capacity = Math.min(lineCount, Math.floor(lines.length / width) + 1);
  const tokens = Array.from({ length: width + 1 }, () => new Tokens(lines, encoding));
  const codes = new Int32Array(width * capacity);

  let rows = 0;
  let headerRows = 0;
  const isName = (name: string, at: number): boolean => tokens[at].texts[codes[at * capacity + rows]] === name;
  for (let start = 0; start < lines.length;) {
    let cells = 0;
    let blank = true;
    do {
      const known = tokens[Math.min(cells, width)];
      const end = endOfCell(lines, start, separator);
      const code = end < 0 ? -1 : known.codeOf(start, end);
      if (code < 0 || (cells >= width && known.texts[code] !== '')) return null;
      blank &&= known.texts[code] === '';
      if (cells < width) codes[cells * capacity + rows] = code;
      cells++;
      start = end + 1;
    } while (lines[start - 1] !== LINE_FEED);
    if (blank) continue;
    if (cells >= width && repeatable?.every(isName)) headerRows++;
    else if (cells < width + trailing[0] || cells > width + trailing[1]) return null;
    else rows++;
  }

  const columns = tokens
    .slice(0, width)
    .map(({ texts }, at) => blockColumn(texts, codes.subarray(at * capacity, at * capacity + rows)));
  return { kind: 'codes', rows, columns, blankRows: lineCount - rows - headerRows, headerRows };
}
