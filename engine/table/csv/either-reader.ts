import type { RunContext } from '../../run/context.ts';
import type { Task } from '../../run/task.ts';
import { reportGuesses } from '../report-guesses.ts';
import { encodingGuess, narrowEncoding } from './encoding.ts';
import { byteRanges, isScannable, type ByteRange, type RangedText } from './line-ranges.ts';
import type { TextSource } from './records.ts';

/** Reads by the tuned scan, if there is one and it recognises all; else by the general reader. */
export async function byEitherReader<Source extends TextSource, Read>(
  source: Source,
  context: RunContext,
  scan: ((source: Source, context: RunContext) => Promise<Read | null>) | undefined,
  parse: (source: Source, context: RunContext) => Promise<Read>,
): Promise<Read> {
  const scanned = await scan?.(source, context);
  if (scanned) return scanned;
  // Searching every file to its end for an accent would double the time of the fastest scan.
  const late = source.encodingIsOpen && narrowEncoding(source);
  if (!late || late.name === source.encoding) return parse(source, context);
  const guess = encodingGuess(late);
  reportGuesses(
    source.path,
    [{ ...guess, description: `${guess.description} after all, by its later lines` }],
    context,
  );
  return byEitherReader({ ...source, encoding: late.name, encodingIsOpen: false }, context, scan, parse);
}

/** The tuned path: byte ranges on all threads. Null if any range holds something that the task does not recognise. */
export async function scanRanges<Text extends RangedText, Block>(
  task: Task<Text, ByteRange, Block | null>,
  shared: Text,
  bytesAMs: number,
  context: RunContext,
): Promise<Block[] | null> {
  if (!isScannable(shared)) return null;
  const estimatedMs = shared.size / bytesAMs;
  const blocks = await context.map({ task, shared, partitions: byteRanges(shared), label: 'Reading', estimatedMs });
  return blocks.every((block) => block !== null) ? blocks : null;
}

/** The general path: all that a reader yields, with its progress told. */
export async function gatherBlocks<Block>(
  reader: Iterable<{ block: Block; fraction: number }>,
  context: RunContext,
): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const { block, fraction } of reader) {
    blocks.push(block);
    await context.progress('Reading', fraction);
  }
  return blocks;
}
