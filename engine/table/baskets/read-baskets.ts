import type { RunContext } from '../../run/context.ts';
import { counted } from '../../words.ts';
import { byEitherReader, gatherBlocks, scanRanges } from '../csv/either-reader.ts';
import { rangeBytesFor } from '../csv/line-ranges.ts';
import type { TextSource } from '../csv/records.ts';
import type { BasketBlock } from './basket-block.ts';
import { generalBaskets } from './general-baskets.ts';
import scanRange from './scan-baskets.task.ts';

const SCAN_BYTES_A_MS = 1e5;

/** Reads one basket a line. Both readers give the same ones; `general` only passes over the tuned path. */
export async function readBasketBlocks(
  source: TextSource,
  context: RunContext,
  reader: 'tuned' | 'general' = 'tuned',
): Promise<BasketBlock[]> {
  const blocks = await byEitherReader(source, context, reader === 'tuned' ? scanBaskets : undefined, parseBaskets);
  const blankRows = blocks.reduce((rows, block) => rows + block.blankRows, 0);
  if (blankRows > 0) context.note('info', `${source.path}: ${counted(blankRows, 'empty line')} left out.`);
  return blocks;
}

export function scanBaskets(
  source: TextSource,
  context: RunContext,
  rangeBytes = rangeBytesFor(source, context.threads),
): Promise<BasketBlock[] | null> {
  return scanRanges(scanRange, { ...source, rangeBytes }, SCAN_BYTES_A_MS, context);
}

export function parseBaskets(source: TextSource, context: RunContext): Promise<BasketBlock[]> {
  return gatherBlocks(generalBaskets(source), context);
}
