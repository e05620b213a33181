import { defineTask } from '../../run/task.ts';
import { rangeBufferBytes, readLines, type ByteRange, type RangedText } from '../csv/line-ranges.ts';
import { isCleanText } from '../csv/scan-cells.ts';
import { endOfCell, Tokens } from '../csv/tokens.ts';
import { BasketLines, type BasketBlock } from './basket-block.ts';

const LINE_FEED = 10;

/** One byte range of baskets as a block, or null if the file needs the general reader. */
export default defineTask('table/baskets/scan-baskets', (source: RangedText) => {
  const buffer = Buffer.alloc(rangeBufferBytes(source));
  return (range: ByteRange): BasketBlock | null => {
    const lines = readLines(source, range, buffer);
    return lines && isCleanText(lines, source.encoding) ? scanBaskets(lines, source) : null;
  };
});

function scanBaskets(lines: Buffer, source: RangedText): BasketBlock | null {
  const separator = source.separator.charCodeAt(0);
  const tokens = new Tokens(lines, source.encoding);
  const baskets = new BasketLines();
  for (let start = 0; start < lines.length;) {
    const end = endOfCell(lines, start, separator);
    const code = end < 0 ? -1 : tokens.codeOf(start, end);
    if (code < 0) return null;
    if (tokens.texts[code] !== '') baskets.add(code);
    if (lines[end] === LINE_FEED) baskets.endLine();
    start = end + 1;
  }
  return baskets.finish(tokens.texts);
}
