import type { RunContext } from '../../run/context.ts';
import { counted } from '../../words.ts';
import type { Block } from '../coded/block.ts';
import { byEitherReader, gatherBlocks, scanRanges } from './either-reader.ts';
import { generalBlocks } from './general-blocks.ts';
import type { CsvLayout } from './layout.ts';
import { rangeBytesFor } from './line-ranges.ts';
import scanRange from './scan-range.task.ts';
import { swallowingWords } from './swallowed-rows.ts';

const SCAN_BYTES_A_MS = 1e6;
export const MOST_LINES_NAMED = 10;

/** Reads all rows. Both readers give the same ones; `general` only passes over the tuned path. */
export async function readBlocks(
  layout: CsvLayout,
  context: RunContext,
  reader: 'tuned' | 'general' = 'tuned',
): Promise<Block[]> {
  const blocks = await byEitherReader(layout, context, reader === 'tuned' ? scanBlocks : undefined, parseBlocks);
  reportLeftOut(layout.path, blocks, context);
  if (blocks.every(({ rows }) => rows === 0)) {
    context.note('warning', `${layout.path} has a header and no rows. If its one line is data, pass --no-header.`);
  }
  return blocks;
}

export function reportLeftOut(path: string, blocks: readonly Block[], context: RunContext): void {
  const coded = blocks.filter((block) => block.kind === 'codes');
  const blankRows = coded.reduce((rows, block) => rows + block.blankRows, 0);
  const headerRows = coded.reduce((rows, block) => rows + (block.headerRows ?? 0), 0);
  const badLines = coded.flatMap((block) => block.badLines ?? []);
  if (blankRows > 0) context.note('info', `${path}: ${counted(blankRows, 'empty row')} left out.`);
  if (headerRows > 0) context.note('warning', `${path}: ${counted(headerRows, 'repeat')} of the header left out.`);
  const swallowing = coded.find((block) => block.swallowingLine)?.swallowingLine;
  if (swallowing) reportSwallowing(path, swallowing, context);
  const badRows = coded.reduce((rows, block) => rows + (block.badRows ?? block.badLines?.length ?? 0), 0);
  if (badRows === 0) return;
  const lines = badLines.slice(0, MOST_LINES_NAMED).join(', ') + (badRows > MOST_LINES_NAMED ? ', …' : '');
  const where = `${badRows === 1 ? 'line' : 'lines'} ${lines}`;
  context.note('warning', `${path}: ${counted(badRows, 'row')} with too few or too many cells left out: ${where}.`);
}

export function reportSwallowing(path: string, line: number, context: RunContext): void {
  context.note('warning', `${path}: ${swallowingWords(line)}. If they are, pass --quote none.`);
}

export function scanBlocks(
  layout: CsvLayout,
  context: RunContext,
  rangeBytes = rangeBytesFor(layout, context.threads),
): Promise<Block[] | null> {
  return scanRanges(scanRange, { ...layout, rangeBytes }, SCAN_BYTES_A_MS, context);
}

export function parseBlocks(layout: CsvLayout, context: RunContext): Promise<Block[]> {
  return gatherBlocks(generalBlocks(layout), context);
}
