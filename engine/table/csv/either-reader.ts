import type { RunContext } from '../../run/context.ts';
import { reportGuesses } from '../report-guesses.ts';
import { encodingGuess, narrowEncoding } from './encoding.ts';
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
