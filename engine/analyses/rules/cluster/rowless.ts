// What one machine would have read, but for the rows: each column lists its different texts once.
import type { RunContext } from '../../../run/context.ts';
import { joinBaskets } from '../../../table/baskets/join-baskets.ts';
import type { BlockColumn, CodeBlock } from '../../../table/coded/block.ts';
import { codedColumn, joinBlocks } from '../../../table/coded/coded-table.ts';
import { lastCodedCells } from '../../../table/coded/footer.ts';
import type { Contents } from '../../../table/read/contents.ts';
import { reportGuesses } from '../../../table/report-guesses.ts';
import type { SharedInput } from '../../../table/shares/read-shares.ts';
import { footerOfShares } from '../../../table/shares/typed-shares.ts';
import type { Condensed } from './many/condense.ts';
import { codeless, type Survey } from './survey.task.ts';

/** The survey, with each sample replaced by the values that were counted, and by one that stands for the rare. */
export function withValues(all: Survey, { values }: Condensed): Survey {
  const columns = all.columns.map((column, at) => {
    if (!column.isSample) return column;
    const { counted = [], example } = values.get(at) ?? {};
    const listed = new Map(counted);
    if (example !== undefined) listed.set(example, 1);
    return { ...codeless([...listed.keys()], [...listed.values()]), isSample: true };
  });
  return { ...all, columns };
}

const placesOf = ({ texts }: BlockColumn): Int32Array => Int32Array.from(texts.keys());

function blocksOf(
  rows: number,
  columns: BlockColumn[],
  codesOf: (column: BlockColumn, at: number) => Int32Array = placesOf,
): CodeBlock[] {
  return [
    {
      kind: 'codes',
      rows,
      blankRows: 0,
      columns: columns.map((column, at) => ({ ...column, codes: codesOf(column, at) })),
    },
  ];
}

/** A column of many texts is judged by its sample, its witnesses and its last cell, and then gets its `counted` values. */
export function tableOf(
  { name, options, names }: SharedInput & { names: string[] },
  { all, counted, witnesses = [] }: { all: Survey; counted: Survey; witnesses?: string[][] },
  context: RunContext,
): Contents {
  const last = (at: number): string => all.last?.[at] ?? '';
  const evidence = all.columns.map((column, at) => {
    if (!column.isSample) return column;
    const texts = [...new Set([...column.texts, ...witnesses[at], last(at)])];
    return codeless(
      texts,
      texts.map(() => 1),
    );
  });
  const judged = joinBlocks(names, blocksOf(all.rows, evidence), options);
  const blocks = blocksOf(1, evidence, ({ texts }, at) => Int32Array.of(texts.indexOf(last(at))));
  const footer = footerOfShares(all.rows, lastCodedCells({ ...judged, blocks }));
  const ofColumns = (judged.guesses ?? []).filter(({ option }) => option !== 'skipLast');
  reportGuesses(name, [...ofColumns, ...footer], context);

  const columns = judged.columns.map((column, at) => {
    const own = counted.columns[at];
    const tally = { textCounts: [...own.counts], recode: [placesOf(own)] };
    return own.isSample ? codedColumn(column.name, tally, { type: column.type, spellings: own.texts }) : column;
  });
  return { name, form: 'table', table: { rowCount: all.rows, columns, blocks: blocksOf(all.rows, counted.columns) } };
}

export function basketsOf(
  { rows, columns: [{ texts, counts }] }: Survey,
  { name, form, options }: SharedInput,
): Contents {
  const countOf = new Map(texts.map((text, at) => [text, counts[at]]));
  const rowless = joinBaskets([{ texts, offsets: new Int32Array(1), codes: new Int32Array(0), blankRows: 0 }], options);
  const baskets = {
    ...rowless,
    rowCount: rows,
    counts: Int32Array.from(rowless.items, (item) => countOf.get(item) ?? 0),
  };
  return { name, form: form.form === 'pairs' ? 'pairs' : 'baskets', baskets };
}
