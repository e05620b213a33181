// A table with its values as they were written. The usual reader makes 12.5 of 12.50, and respells times.
import { readFile, writeFile } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import type { RunContext } from '../../../run/context.ts';
import { parquetShape, readParquet } from '../../../table/duck/duck.ts';
import type { ReadOptions } from '../../../table/read-options.ts';
import { openSources } from '../../../table/read/open-sources.ts';
import { nameOfAll, type Source } from '../../../table/read/source.ts';
import { planTable } from '../../../table/read/typed-table.ts';
import { Visit } from '../../../table/read/visit.ts';
import type { ColumnHead, TableStream } from '../../../table/table-stream.ts';
import type { Table } from '../../../table/table.ts';
import { inStep } from './in-step.ts';
import { MOST_HELD_CELLS } from './limits.ts';
import {
  joinSpellings,
  respelledIn,
  spellingsIn,
  typedBatch,
  writtenBatch,
  writtenTypes,
  type Spelling,
} from './spelling.ts';

export interface WrittenTable {
  name: string;
  columns: ColumnHead[];
  rowCount: number;
  /** False for JSON, whose columns are the fields that its records happen to have. */
  hasFixedColumns: boolean;
  /** The places of the decimal columns whose values differ in their number of digits after the point. */
  ragged: number[];
  /** It can be read again and again. */
  open(): Promise<TableStream>;
}

interface Hints {
  /** No line of a text is taken for a header, a title or a total. */
  allLines?: boolean;
  /** The name of a column. Unless it is one such as c1, the text must have a header. */
  headerWith?: string;
}

/** Text is read twice: for the reader's judgement of each column, and for the cells themselves. */
export async function readAsWritten(
  inputs: readonly string[],
  given: ReadOptions,
  context: RunContext,
  hints: Hints = {},
): Promise<WrittenTable> {
  const visit = new Visit({ ...given, as: 'table' }, context);
  return visit.run(async () => {
    const sources = (await openSources(inputs, visit)).map((source) => withHints(source, hints));
    const hasFixedColumns = !sources.some((source) => 'path' in source && source.declared);
    const name = nameOfAll(sources);
    const save = async (some: readonly Source[]): Promise<string[]> => {
      const path = visit.standIn(name, '.parquet');
      await (await planTable(some, visit)).save(path);
      return [path];
    };
    const typed = await save(sources);
    dropUntrueNotes(context, hints);
    const { rowCount, columns } = await parquetShape(typed, context);
    const respelled = respelledIn(columns);
    const table = { name, columns, rowCount, hasFixedColumns, ragged: [], open: () => readParquet(typed, context) };
    if (respelled.length === 0 || !sources.every((source) => 'path' in source)) return held(table, context);

    const told = context.notes.length;
    const types = respelled.map((name) => `${name}=text`);
    const texts = await save(sources.map((source) => ({ ...source, options: { ...source.options, types } })));
    context.notes.length = told;
    async function* merged(): AsyncGenerator<Table> {
      for await (const [judged, text] of inStep(await table.open(), await readParquet(texts, context, respelled))) {
        yield writtenBatch(judged, text, respelled);
      }
    }
    const heads = columns.map((head): ColumnHead =>
      respelled.includes(head.name) ? { name: head.name, type: 'text' } : head,
    );
    const written = await held(
      { ...table, columns: heads, open: async () => ({ columns: heads, batches: merged() }) },
      context,
    );
    return withTypes(written, columns);
  });
}

/** Nothing is rounded here, and where all lines are read a header is expected among the values. */
export function dropUntrueNotes({ notes }: RunContext, { allLines }: Hints = {}): void {
  const untrue = allLines ? 'is kept as text, since' : 'is read as numbers, so';
  notes.splice(0, Infinity, ...notes.filter(({ message }) => !message.includes(untrue)));
}

function withHints(source: Source, { allLines, headerWith }: Hints): Source {
  if (!('path' in source) || source.declared) return source;
  const header = headerWith !== undefined && !/^c\d+$/.test(headerWith);
  const settled = allLines ? { header: false, skip: 0, skipLast: 0 } : header && { header };
  return { ...source, options: { ...source.options, ...settled } };
}

/** Keeps the batches for later readings, which are then cheap: in memory, or if there are too many in temporary files. */
async function held(table: WrittenTable, context: RunContext): Promise<WrittenTable> {
  const fits = table.rowCount * table.columns.length <= MOST_HELD_CELLS;
  const kept: (Table | string)[] = [];
  for await (const batch of (await table.open()).batches) {
    const path = fits ? undefined : context.scratchFile();
    if (path) await writeFile(path, serialize(batch));
    kept.push(path ?? batch);
  }
  async function* batches(): AsyncGenerator<Table> {
    for (const batch of kept) yield typeof batch === 'string' ? deserialize(await readFile(batch)) : batch;
  }
  return { ...table, open: async () => ({ columns: table.columns, batches: batches() }) };
}

async function withTypes(table: WrittenTable, judged: readonly ColumnHead[]): Promise<WrittenTable> {
  const spellings: Spelling[][] = [];
  for await (const batch of (await table.open()).batches) spellings.push(spellingsIn(batch, judged));
  const { columns, ragged } = writtenTypes(judged, joinSpellings(spellings, judged));
  async function* typed(): AsyncGenerator<Table> {
    for await (const batch of (await table.open()).batches) yield typedBatch(batch, columns);
  }
  return { ...table, columns, ragged, open: async () => ({ columns, batches: typed() }) };
}
