import { RunContext, type RunHooks } from '../run/context.ts';
import { InlineRunner } from '../run/inline-runner.ts';
import { decodeTable } from './coded/decode.ts';
import { joinRows } from './coded/join-rows.ts';
import { collect } from './collect.ts';
import { generalBlocks } from './csv/general-blocks.ts';
import type { CsvLayout } from './csv/layout.ts';
import { isBlank, readRecords, type TextSource } from './csv/records.ts';
import { fromRows } from './from-rows.ts';
import type { Guess, ReadOptions } from './read-options.ts';
import { formOf } from './read/form.ts';
import { statsOf } from './read/inputs.ts';
import { openSources } from './read/open-sources.ts';
import { sampleOf } from './read/part.ts';
import type { Source } from './read/source.ts';
import { splitLists } from './read/typed-table.ts';
import { Visit } from './read/visit.ts';
import { streamOf } from './table-stream.ts';
import type { Table } from './table.ts';
import { missingInText } from './values/missing.ts';

export interface Preview {
  /** The types are those of these rows alone. Baskets in text are one column of lists; pairs are shown line by line. */
  table: Table;
  guesses: Guess[];
  /** The columns of truth values that `table` holds as text, in the file's own words. */
  truths?: string[];
  /** The size of the file. */
  bytes: number;
}

/** The first rows of an input, as the reader sees them. Of a folder or a glob it shows the first file. */
export async function previewFile(
  path: string,
  options: ReadOptions,
  rows: number,
  hooks?: RunHooks,
): Promise<Preview> {
  const context = new RunContext(new InlineRunner(), hooks);
  const visit = new Visit(options, context, rows);
  try {
    const shown = await visit.run(async () => previewOf((await openSources([path], visit))[0], visit));
    return { ...shown, bytes: statsOf(path)?.size ?? 0 };
  } finally {
    await context.close();
  }
}

async function previewOf(source: Source, visit: Visit): Promise<Omit<Preview, 'bytes'>> {
  const { rows } = visit;
  if ('open' in source) {
    const table = await collect(await source.open(), rows);
    const { layout } = formOf(await sampleOf(source, streamOf(table), visit));
    return { table, guesses: [...source.guesses, ...layout.guesses] };
  }
  const { layout } = formOf(source);
  const guesses = [...source.guesses, ...layout.guesses];
  if (!('names' in layout)) return { table: firstBaskets(layout, source.options, rows), guesses };
  const first = firstRows(layout, source.options, rows);
  const table = splitLists(first.table, source.declared?.lists ?? []);
  return { ...first, table, guesses: [...guesses, ...first.guesses] };
}

function firstRows(layout: CsvLayout, options: ReadOptions, rows: number): Omit<Preview, 'bytes'> {
  const blocks = Array.from(generalBlocks(layout, rows), ({ block }) => block);
  const coded = joinRows(layout.names, blocks, options, [layout]);
  // Yes and no are shown in the file's own words.
  const truths = coded.columns.filter(({ type }) => type === 'boolean');
  for (const column of truths) column.type = 'text';
  // The last row of a preview may not be the file's.
  const guesses = (coded.guesses ?? []).filter(({ option }) => option !== 'skipLast' || coded.rowCount < rows);
  return { table: decodeTable(coded), guesses, truths: truths.map(({ name }) => name) };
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
