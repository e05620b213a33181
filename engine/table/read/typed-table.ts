import { constants, copyFile } from 'node:fs/promises';
import { listed } from '../../words.ts';
import { decodeTable } from '../coded/decode.ts';
import type { CsvLayout } from '../csv/layout.ts';
import { readParquet, textToParquet, writeParquet } from '../duck/duck.ts';
import { fileError } from '../file-errors.ts';
import { columnOf } from '../from-rows.ts';
import { WIDE_COLUMNS } from '../limits.ts';
import { splitList } from '../list-text.ts';
import type { ReadOptions } from '../read-options.ts';
import { streamOf, type TableStream } from '../table-stream.ts';
import { cellAt, type Column, type Table } from '../table.ts';
import { askedTypes } from '../values/interpret-columns.ts';
import { contentsOf, type Contents } from './contents.ts';
import { warnOfConventions } from './conventions.ts';
import { formOf, type Form } from './form.ts';
import { holdText } from './hold-text.ts';
import { guessReporter, matchColumns, settledBy } from './join.ts';
import { retyped } from './retype.ts';
import { nameOfAll, type Source, type Untyped } from './source.ts';
import type { Visit } from './visit.ts';

const OF_MINING: readonly string[] = ['as', 'basketColumn', 'itemColumn'];
const MOST_HELD_WIDE_BYTES = 200e6;

/** A typed table that has not been read yet, and the quickest way to each of its forms. */
interface Plan {
  open(): Promise<TableStream>;
  save(path: string): Promise<void>;
  /** A shorter way into memory, which may turn out not to serve. */
  hold?(mostBytes: number): Promise<Table | undefined>;
}

/** Pairs stay a table here, and baskets become one column of lists. */
export async function planTable(sources: readonly Source[], visit: Visit): Promise<Plan> {
  const { options, context } = visit;
  const report = guessReporter(context);
  const ofStream = (open: Plan['open']): Plan => ({
    open,
    save: async (path) => writeParquet(await open(), path, context),
  });
  const scratch = async (name: string, save: Plan['save']): Promise<string> => {
    const path = visit.standIn(name, '.parquet');
    await save(path);
    return path;
  };

  function textPlan(texts: readonly Untyped[], forms: readonly Form[]): Plan {
    const layouts = forms.map(({ layout }) => layout as CsvLayout);
    const { types = [] } = texts[0].options;
    const strings = keptAsText(texts, layouts, visit).map((name) => `${name}=text`);
    const settled = (): ReadOptions => ({ ...texts[0].options, types: [...strings, ...types], decimal: visit.decimal });
    const save = (path: string) => textToParquet(layouts, settled(), path, context);
    const hold = (mostBytes: number) => holdText(layouts, settled(), context, mostBytes);
    const open = async (): Promise<TableStream> => {
      const held = layouts[0].names.length > WIDE_COLUMNS && (await hold(MOST_HELD_WIDE_BYTES));
      return held ? streamOf(held) : readParquet([await scratch(nameOfAll(texts), save)], context);
    };
    const lists = texts[0].declared?.lists ?? [];
    return lists.length > 0 ? ofStream(async () => withLists(await open(), lists)) : { open, save, hold };
  }

  const forms = new Map<Source, Form>();
  let settled: Partial<ReadOptions> | undefined;
  for (const source of sources.filter((source) => 'path' in source)) {
    const form = formOf(source, settled ?? (source.declared ? { as: 'table' } : {}));
    settled ??= { ...settledBy(form), ...(form.form === 'pairs' && { as: 'table' }) };
    forms.set(source, form);
  }
  if (options.as === 'baskets' || settled?.as === 'baskets') {
    return ofStream(async () => streamOf(tableOf(await contentsOf(sources, visit))));
  }
  for (const source of sources) {
    const ofText = forms.get(source)?.layout.guesses.filter(({ option }) => !OF_MINING.includes(option));
    report(source.name, [...source.guesses, ...(ofText ?? [])]);
  }

  const headers = new Set([...forms.values()].map(({ layout }) => JSON.stringify((layout as CsvLayout).names)));
  if (forms.size === sources.length && headers.size === 1) {
    const texts = sources as Untyped[];
    await warnOfConventions(
      texts.map((text) => ({ text, form: forms.get(text) as Form })),
      visit,
    );
    return textPlan(texts, [...forms.values()]);
  }
  const asItIs = options.missing === undefined && options.types === undefined;
  const plans = sources.map((source) =>
    'path' in source
      ? textPlan([source], [forms.get(source) as Form])
      : ofStream(asItIs ? source.open : () => retyped(source, visit, report)),
  );
  const parquets = sources.map((source) => ('path' in source || !asItIs ? undefined : source.parquet));
  if (sources.length === 1) return parquets[0] ? { ...plans[0], save: copier(parquets[0], plans[0]) } : plans[0];

  const paths: string[] = [];
  let first: { name: string; names: string[] } | undefined;
  for (const [at, { name }] of sources.entries()) {
    paths.push(parquets[at] ?? (await scratch(name, plans[at].save)));
    const names = (await readParquet([paths[at]], context)).columns.map(({ name }) => name);
    matchColumns((first ??= { name, names }), { name, names });
  }
  return ofStream(() => readParquet(paths, context));
}

/** The columns of numbers that are stored as strings. Mining reads any format as text, but a table keeps its types. */
function keptAsText(texts: readonly Untyped[], layouts: readonly CsvLayout[], { context }: Visit): string[] {
  const [{ names }] = layouts;
  const isQuoted = (column: number): boolean =>
    texts.every(({ quotedNumbers }, at) => quotedNumbers?.[column]?.areAllFrom(layouts[at].firstLine));
  const asked = askedTypes(texts[0].options, names);
  const kept = names.filter((name, column) => isQuoted(column) && !asked.has(name));
  if (kept.length > 0) {
    const fix = 'For numbers, pass --types COLUMN=number';
    context.note('info', `${nameOfAll(texts)}: numbers that are stored as text stay text in ${listed(kept)}. ${fix}.`);
  }
  return kept;
}

/** A copy keeps every type as it is. Opening the file first words the error for one that is no Parquet. */
function copier(from: string, { open }: Plan): Plan['save'] {
  return async (to) => {
    await open();
    await copyFile(from, to, constants.COPYFILE_FICLONE).catch((error: unknown) =>
      Promise.reject(fileError(error, 'write', to)),
    );
  };
}

function tableOf(contents: Contents): Table {
  if (contents.form === 'table') return decodeTable(contents.table);
  const { rowCount, offsets, codes, items } = contents.baskets;
  return { rowCount, columns: [{ name: 'items', type: 'list', offsets, codes, dictionary: items }] };
}

/** Splits the columns that went through text as joined lists. */
function withLists({ columns, batches }: TableStream, lists: readonly string[]): TableStream {
  async function* split(): AsyncGenerator<Table> {
    for await (const batch of batches) yield splitLists(batch, lists);
  }
  return {
    columns: columns.map((head) => (lists.includes(head.name) ? { name: head.name, type: 'list' } : head)),
    batches: split(),
  };
}

export function splitLists({ rowCount, columns }: Table, lists: readonly string[]): Table {
  const split = (column: Column): Column => {
    const cells = Array.from({ length: rowCount }, (_, row) => splitList(String(cellAt(column, row) ?? '')) ?? []);
    return columnOf(column.name, 'list', cells);
  };
  return { rowCount, columns: columns.map((column) => (lists.includes(column.name) ? split(column) : column)) };
}
