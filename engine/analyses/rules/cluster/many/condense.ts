import type * as z from 'zod';
import { composed } from '../../../../accents.ts';
import type { Cluster, Shares } from '../../../../run/cluster.ts';
import { isNumeric } from '../../../../table/coded/footer.ts';
import type { SharedInput } from '../../../../table/shares/read-shares.ts';
import { findTyping, type Typing } from '../../../../table/shares/typed-shares.ts';
import { interpretColumns } from '../../../../table/values/interpret-columns.ts';
import { quoted } from '../../../../words.ts';
import { parseCuts } from '../../items/given-cuts.ts';
import type { ItemOptions } from '../../items/item-options.ts';
import type { RuleOptions } from '../../rule-options.ts';
import type { NamingOption } from '../../search/roles.ts';
import { leastCount, type supportOptions } from '../../support.ts';
import type { Rows, Shape } from '../rows.ts';
import type { Survey } from '../survey.task.ts';
import dealValues from './deal-values.task.ts';
import joinValues from './join-values.task.ts';
import { landmarksOf } from './landmarks.ts';
import respell from './respell.task.ts';
import sumValues, { type Need, type Values } from './sum-values.task.ts';

export type ClusterOptions = ItemOptions & z.output<typeof supportOptions> & Partial<Pick<RuleOptions, NamingOption>>;

/** Every share gives every bucket a piece. */
const MOST_BUCKETS = 1024;

export interface Condensed {
  /** In the columns of `values`, their texts are those values. */
  rows: Shares<Rows>;
  /** By its place, what is needed of each column of many texts. One that is ignored has no entry. */
  values: Map<number, Values>;
  witnesses?: Typing['witnesses'];
}

/** Counts the columns of which the survey has only a sample, so that few of their values need leave the cluster. */
export async function condense(
  input: SharedInput & { rows: Shares<Rows>; shape: Shape; all: Survey },
  options: ClusterOptions,
  cluster: Cluster,
): Promise<Condensed> {
  const { shape, all } = input;
  const { names } = shape;
  const many = [...all.columns.keys()].filter((at) => all.columns[at].isSample);
  const typing = names && many.length > 0 ? await findTyping(input, cluster) : undefined;
  const columns = many.filter((at) => !names || !options.ignore?.map(composed).includes(composed(names[at])));
  const condensed: Condensed = { rows: input.rows, values: new Map(), witnesses: typing?.witnesses };
  if (columns.length === 0) return condensed;

  const binned = typing ? binnedAmong(columns, typing, options) : [];
  if (typing) {
    const landmarks = await landmarksOf(input.rows, { typing, columns: binned }, options, cluster);
    condensed.rows = await cluster.map(input.rows, { task: respell, shared: { typing, columns, landmarks } });
  }
  const { target, requireIf, requireThen, excludeIf, excludeThen } = options;
  const labels = [target, requireIf, requireThen, excludeIf, excludeThen].flatMap((some) => some ?? []).map(composed);
  const needs = columns.map((at): Need => {
    const start = names ? `${composed(names[at])}=` : '';
    return {
      title: names ? `Column ${quoted(names[at])}` : input.name,
      minCount: binned.includes(at) ? 1 : leastCount(options, all.rows),
      named: new Set(labels.filter((label) => label.startsWith(start)).map((label) => label.slice(start.length))),
    };
  });
  const buckets = Math.min(MOST_BUCKETS, input.rows.count);
  const dealing = { task: dealValues, shared: { ...shape, columns, buckets }, buckets };
  const step = { task: sumValues, merge: joinValues, shared: needs, label: 'Counting values' };
  const values = await cluster.aggregate(await cluster.shuffle(condensed.rows, dealing), step);
  return { ...condensed, values: new Map(columns.map((at, place) => [at, values[place]])) };
}

/** The columns whose items are ranges of numbers. Under --nonzero one range is an item. */
function binnedAmong(
  columns: number[],
  { names, witnesses, options: reading }: Typing,
  options: ItemOptions,
): number[] {
  const read = interpretColumns(names, witnesses, reading);
  const cutsOf = parseCuts((options.cuts ?? []).map(composed));
  const binsAll = options.binning !== 'none' || options.nonzero || options.onesOnly;
  return columns.filter((at) => isNumeric(read[at]) && (binsAll || cutsOf.has(composed(names[at]))));
}
