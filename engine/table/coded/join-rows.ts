import { InputError } from '../../errors.ts';
import { lineOfText } from '../csv/general-blocks.ts';
import type { CsvLayout } from '../csv/layout.ts';
import type { ReadOptions } from '../read-options.ts';
import { MisfitError } from '../values/interpret.ts';
import type { Block } from './block.ts';
import { joinBlocks, type CodedTable } from './coded-table.ts';

/** As `joinBlocks`, but a value that does not fit `--types` is named with its line in the `texts` that were read. */
export function joinRows(
  names: readonly string[],
  blocks: Block[],
  options: ReadOptions,
  texts: readonly CsvLayout[],
): CodedTable {
  try {
    return joinBlocks(names, blocks, options);
  } catch (error) {
    throw placedMisfit(error, texts);
  }
}

/** Any other error is returned as it is. */
export function placedMisfit(error: unknown, texts: readonly CsvLayout[]): unknown {
  if (!(error instanceof MisfitError)) return error;
  for (const layout of texts) {
    const line = lineOfText(layout, error.column, error.text);
    if (line) return new InputError(`${layout.path}, line ${line}: ${error.message.replace(/^C/, 'c')}`);
  }
  return error;
}
