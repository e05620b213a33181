import { joinBaskets, type Baskets } from '../baskets/join-baskets.ts';
import { gatherPairs } from '../baskets/read-pairs.ts';
import type { CodedTable } from '../coded/coded-table.ts';
import { joinRows } from '../coded/join-rows.ts';
import type { CsvLayout } from '../csv/layout.ts';
import type { ReadOptions } from '../read-options.ts';
import { warnOfConventions } from './conventions.ts';
import { guessReporter, matchColumns, reordered, settledBy } from './join.ts';
import { readPart, type Part, type Reader } from './part.ts';
import { nameOfAll, type Source } from './source.ts';
import type { Visit } from './visit.ts';

/** All the inputs in memory, coded for mining. `name` is what messages call them. */
export type Contents = { name: string } & (
  { form: 'table'; table: CodedTable } | { form: 'baskets' | 'pairs'; baskets: Baskets }
);

export async function contentsOf(
  sources: readonly Source[],
  visit: Visit,
  reader?: Reader,
  settled: Partial<ReadOptions> = {},
): Promise<Contents> {
  const { context } = visit;
  const report = guessReporter(context);
  const parts: Part[] = [];
  for (const source of sources) {
    parts.push(await readPart(source, visit, parts.length > 0 ? settledBy(parts[0].form) : settled, report, reader));
  }

  const name = nameOfAll(sources);
  const [{ form, text }] = parts;
  const options = { ...text.options, decimal: visit.decimal };
  if (form.form === 'baskets') {
    return {
      name,
      form: 'baskets',
      baskets: joinBaskets(
        parts.flatMap(({ baskets }) => baskets),
        options,
      ),
    };
  }
  const { names } = form.layout;
  const blocks = parts.flatMap((part) => {
    const places = matchColumns(
      { name: text.name, names },
      { name: part.text.name, names: (part.form.layout as CsvLayout).names },
    );
    return part.blocks.map((block) => reordered(block, places));
  });
  if (form.form === 'pairs')
    return { name, form: 'pairs', baskets: gatherPairs(blocks, { ...form.layout, path: name }, options, context) };
  await warnOfConventions(parts, visit);
  const texts = parts.filter((_, at) => 'path' in sources[at]).map((part) => part.form.layout as CsvLayout);
  const table = joinRows(names, blocks, options, texts);
  report(name, table.guesses ?? []);
  return { name, form: 'table', table };
}
