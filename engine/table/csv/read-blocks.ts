import type { RunContext } from '../../run/context.ts';
import { counted } from '../../words.ts';
import type { Block } from '../coded/block.ts';
import { generalBlocks } from './general-blocks.ts';
import type { CsvLayout } from './layout.ts';
import { byteRanges, isScannable, rangeBytesFor } from './line-ranges.ts';
import scanRange from './scan-range.task.ts';

const SCAN_BYTES_A_MS = 1e6;

/** Reads all rows. Both readers give the same ones; `general` only passes over the tuned path. */
export async function readBlocks(
  layout: CsvLayout,
  context: RunContext,
  reader: 'tuned' | 'general' = 'tuned',
): Promise<Block[]> {
  const blocks = (reader === 'tuned' && (await scanBlocks(layout, context))) || (await parseBlocks(layout, context));
  const blankRows = blocks.reduce((rows, block) => rows + (block.kind === 'codes' ? block.blankRows : 0), 0);
  if (blankRows > 0) context.note('info', `${layout.path}: ${counted(blankRows, 'empty row')} left out.`);
  if (blocks.every(({ rows }) => rows === 0)) {
    context.note('warning', `${layout.path} has a header and no rows. If its one line is data, pass --no-header.`);
  }
  return blocks;
}

/** The tuned path: byte ranges on all threads. Null if any range holds something that it does not recognise. */
export async function scanBlocks(
  layout: CsvLayout,
  context: RunContext,
  rangeBytes = rangeBytesFor(layout, context.threads),
): Promise<Block[] | null> {
  if (!isScannable(layout)) return null;
  const shared = { ...layout, rangeBytes, width: layout.names.length };
  const blocks = await context.map({
    task: scanRange,
    shared,
    partitions: byteRanges(shared),
    label: 'Reading',
    estimatedMs: layout.size / SCAN_BYTES_A_MS,
  });
  return blocks.every((block) => block !== null) ? blocks : null;
}

export async function parseBlocks(layout: CsvLayout, context: RunContext): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const { block, fraction } of generalBlocks(layout)) {
    blocks.push(block);
    await context.progress('Reading', fraction);
  }
  return blocks;
}
