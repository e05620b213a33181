import { counted } from '../../words.ts';
import type { BasketBlock } from '../baskets/basket-block.ts';
import { encodeBaskets } from '../baskets/general-baskets.ts';
import { readBasketBlocks } from '../baskets/read-baskets.ts';
import { bitsAsCodes, type Block } from '../coded/block.ts';
import { collect } from '../collect.ts';
import type { CsvLayout } from '../csv/layout.ts';
import { readBlocks } from '../csv/read-blocks.ts';
import { checkRowCount } from '../limits.ts';
import { splitList } from '../list-text.ts';
import type { ReadOptions } from '../read-options.ts';
import type { TableStream } from '../table-stream.ts';
import type { Table } from '../table.ts';
import { formOf, type Form } from './form.ts';
import type { GuessReporter } from './join.ts';
import type { Source, Typed, Untyped } from './source.ts';
import { declaredOptions, spool } from './spool.ts';
import { typedBlock } from './typed-blocks.ts';
import type { Visit } from './visit.ts';

const SAMPLE_ROWS = 200;

export type Reader = 'tuned' | 'general';

/** One source, read whole. */
export interface Part {
  /** The text that its form was told from: for a typed source, a spool of its first rows. */
  text: Untyped;
  form: Form;
  /** Empty for baskets. */
  blocks: Block[];
  baskets: BasketBlock[];
}

export async function readPart(
  source: Source,
  visit: Visit,
  settled: Partial<ReadOptions>,
  report: GuessReporter,
  reader?: Reader,
): Promise<Part> {
  const { context } = visit;
  const { text, typed } = 'path' in source ? { text: source, typed: undefined } : await readTyped(source, visit);
  const form = formOf(text, settled);
  report(text.name, [...text.guesses, ...form.layout.guesses]);
  if (form.form === 'baskets' && !('places' in form)) {
    return { text, form, blocks: [], baskets: await readBasketBlocks(form.layout, context, reader) };
  }
  const blocks = typed ?? (await readBlocks(form.layout as CsvLayout, context, reader));
  if (!('places' in form)) return { text, form, blocks, baskets: [] };
  const isList = form.layout.names.map((name) => !!text.declared?.lists.includes(name));
  return {
    text,
    form,
    blocks: [],
    baskets: blocks.map((block) => encodeBaskets(basketsIn(block, form.places, isList))),
  };
}

async function readTyped(source: Typed, visit: Visit): Promise<{ text: Untyped; typed: Block[] }> {
  const { context } = visit;
  const { columns, batches, rowCount = 0 } = await source.open();
  checkRowCount(rowCount);
  const typed = [];
  let first: Table | undefined;
  for await (const batch of batches) {
    first ??= batch;
    typed.push(typedBlock(batch, visit));
  }
  const blankRows = typed.reduce((rows, block) => rows + block.blankRows, 0);
  if (blankRows > 0) context.note('info', `${source.name}: ${counted(blankRows, 'empty row')} left out.`);
  if (!first) context.note('warning', `${source.name} has no rows.`);
  return { text: await sampleOf(source, { columns, batches: first ? [first] : [] }, visit), typed };
}

/** The first rows as text, by which the form is told as it would be for a CSV. */
export async function sampleOf({ name, guesses }: Typed, stream: TableStream, visit: Visit): Promise<Untyped> {
  const block = typedBlock(await collect(stream, SAMPLE_ROWS), visit);
  const names = stream.columns.map(({ name }) => name);
  const cells = Array.from({ length: block.rows }, (_, row) =>
    block.columns.map(({ texts, codes }) => texts[codes[row]]),
  );
  const path = await spool(name, { rows: [names, ...cells], fraction: () => 1 }, visit);
  const lists = stream.columns.filter(({ type }) => type === 'list').map(({ name }) => name);
  return { name, path, guesses, declared: { lists }, options: declaredOptions(visit, lists) };
}

function basketsIn(block: Block, places: readonly number[], isList: readonly boolean[]): string[][] {
  const columns = places.map((place) => {
    const { texts, codes } =
      block.kind === 'codes' ? block.columns[place] : { texts: ['0', '1'], codes: bitsAsCodes(block, place) };
    const items = texts.map((text) =>
      isList[place] ? (splitList(text) ?? [text]).map((item) => item.trim()) : [text],
    );
    return { items, codes };
  });
  const [only] = columns;
  return Array.from({ length: block.rows }, (_, row) =>
    columns.length === 1 ? only.items[only.codes[row]] : columns.flatMap(({ items, codes }) => items[codes[row]]),
  );
}
