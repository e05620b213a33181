import type { RunContext } from '../run/context.ts';
import { counted } from '../words.ts';
import { joinBlocks, type CodedTable } from './coded/coded-table.ts';
import { sampleText, tableLayout } from './csv/layout.ts';
import { parseBlocks, scanBlocks } from './csv/read-blocks.ts';
import type { ReadOptions } from './read-options.ts';
import { reportGuesses } from './report-guesses.ts';

/** Reads a whole table. Both readers give the same one; `general` only passes over the tuned path. */
export async function readCoded(
  path: string,
  options: ReadOptions,
  context: RunContext,
  reader: 'tuned' | 'general' = 'tuned',
): Promise<CodedTable> {
  const layout = tableLayout(sampleText(path, options), options);
  reportGuesses(path, layout.guesses, context);
  const blocks = (reader === 'tuned' && (await scanBlocks(layout, context))) || (await parseBlocks(layout, context));

  const table = joinBlocks(layout.names, blocks, options);
  const blankRows = blocks.reduce((rows, block) => rows + (block.kind === 'codes' ? block.blankRows : 0), 0);
  if (blankRows > 0) context.note('info', `${path}: ${counted(blankRows, 'empty row')} left out.`);
  if (table.rowCount === 0) {
    context.note('warning', `${path} has a header and no rows. If its one line is data, pass --no-header.`);
  }
  return table;
}
