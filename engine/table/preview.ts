import { joinBlocks } from './coded/coded-table.ts';
import { decodeTable } from './coded/decode.ts';
import { generalBlocks } from './csv/general-blocks.ts';
import { sampleText, tableLayout } from './csv/layout.ts';
import type { Guess, ReadOptions } from './read-options.ts';
import type { Table } from './table.ts';

export interface Preview {
  /** The types are those of these rows alone. */
  table: Table;
  guesses: Guess[];
  /** The size of the file. */
  bytes: number;
}

/** The first rows of a file, as the reader sees them. */
export async function previewFile(path: string, options: ReadOptions, rows: number): Promise<Preview> {
  const layout = tableLayout(sampleText(path, options), options);
  const blocks = Array.from(generalBlocks(layout, rows), ({ block }) => block);
  const coded = joinBlocks(layout.names, blocks, options);
  // Yes and no are shown in the file's own words.
  for (const column of coded.columns) if (column.type === 'boolean') column.type = 'text';
  return { table: decodeTable(coded), guesses: layout.guesses, bytes: layout.size };
}
