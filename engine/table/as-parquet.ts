import { statSync } from 'node:fs';
import type { RunContext } from '../run/context.ts';
import { readHead } from './file-head.ts';
import type { ReadOptions } from './read-options.ts';
import { importTable } from './read/door.ts';

/** Those that mean something for a Parquet file. */
const CHANGE_PARQUET = ['as', 'missing', 'types'] as const;

/** A Parquet file of the inputs, for DuckDB to read: the input itself if it is one, or else a temporary import. */
export async function asParquet(inputs: readonly string[], options: ReadOptions, context: RunContext): Promise<string> {
  const asItIs = inputs.length === 1 && CHANGE_PARQUET.every((key) => options[key] === undefined);
  if (asItIs && isParquetFile(inputs[0])) return inputs[0];
  const path = context.scratchFile('.parquet');
  await importTable(inputs, options, path, context);
  return path;
}

function isParquetFile(input: string): boolean {
  try {
    // The mark, and then the first byte of a page's or the footer's header, which no text has.
    return statSync(input).isFile() && readHead(input, 5).bytes.toString('latin1') === 'PAR1\x15';
  } catch {
    // A glob, a URL, or a fault that the import will put into words.
    return false;
  }
}
