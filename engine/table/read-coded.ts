import type { RunContext } from '../run/context.ts';
import { joinBlocks, type CodedTable } from './coded/coded-table.ts';
import type { CsvLayout } from './csv/layout.ts';
import { readBlocks } from './csv/read-blocks.ts';
import type { ReadOptions } from './read-options.ts';

/** Reads a whole table. */
export async function readCoded(
  layout: CsvLayout,
  options: ReadOptions,
  context: RunContext,
  reader?: 'tuned' | 'general',
): Promise<CodedTable> {
  return joinBlocks(layout.names, await readBlocks(layout, context, reader), options);
}
