import { joinBlocks } from './coded/coded-table.ts';
import { decodeTable } from './coded/decode.ts';
import { generalBlocks } from './csv/general-blocks.ts';
import type { CsvLayout } from './csv/layout.ts';
import { isBlank, readRecords, type TextSource } from './csv/records.ts';
import { chooseForm } from './form/choose-form.ts';
import { fromRows } from './from-rows.ts';
import type { Guess, ReadOptions } from './read-options.ts';
import type { Table } from './table.ts';
import { missingInText } from './values/missing.ts';

export interface Preview {
  /** The types are those of these rows alone. Baskets are one column of lists; pairs are shown line by line. */
  table: Table;
  guesses: Guess[];
  /** The size of the file. */
  bytes: number;
}

/** The first rows of a file, as the reader sees them. */
export async function previewFile(path: string, options: ReadOptions, rows: number): Promise<Preview> {
  const { form, layout } = chooseForm(path, options);
  const table = form === 'baskets' ? firstBaskets(layout, options, rows) : firstRows(layout, options, rows);
  return { table, guesses: layout.guesses, bytes: layout.size };
}

function firstRows(layout: CsvLayout, options: ReadOptions, rows: number): Table {
  const blocks = Array.from(generalBlocks(layout, rows), ({ block }) => block);
  const coded = joinBlocks(layout.names, blocks, options);
  // Yes and no are shown in the file's own words.
  for (const column of coded.columns) if (column.type === 'boolean') column.type = 'text';
  return decodeTable(coded);
}

function firstBaskets(source: TextSource, options: ReadOptions, rows: number): Table {
  const missing = missingInText(options);
  const baskets: { items: string[] }[] = [];
  for (const { records } of readRecords(source)) {
    for (const { cells } of records.filter(({ cells }) => !isBlank(cells)).slice(0, rows - baskets.length)) {
      baskets.push({ items: [...new Set(cells)].filter((cell) => !missing.has(cell)) });
    }
    if (baskets.length === rows) break;
  }
  return fromRows([{ name: 'items', type: 'list' }], baskets);
}
