import type { RunContext } from '../../run/context.ts';
import { counted } from '../../words.ts';
import { byEitherReader } from '../csv/either-reader.ts';
import { byteRanges, isScannable, rangeBytesFor } from '../csv/line-ranges.ts';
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

/** The tuned path: byte ranges on all threads. Null if any range holds something that it does not recognise. */
export async function scanBaskets(
  source: TextSource,
  context: RunContext,
  rangeBytes = rangeBytesFor(source, context.threads),
): Promise<BasketBlock[] | null> {
  if (!isScannable(source)) return null;
  const shared = { ...source, rangeBytes };
  const blocks = await context.map({
    task: scanRange,
    shared,
    partitions: byteRanges(shared),
    label: 'Reading',
    estimatedMs: source.size / SCAN_BYTES_A_MS,
  });
  return blocks.every((block) => block !== null) ? blocks : null;
}

export async function parseBaskets(source: TextSource, context: RunContext): Promise<BasketBlock[]> {
  const blocks: BasketBlock[] = [];
  for (const { block, fraction } of generalBaskets(source)) {
    blocks.push(block);
    await context.progress('Reading', fraction);
  }
  return blocks;
}
