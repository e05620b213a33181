import type { RunContext } from '../../run/context.ts';
import { radixOrder } from '../../table/radix-order.ts';
import type { Column, Table } from '../../table/table.ts';
import { gather, gatherLists } from '../../table/take.ts';
import type { TableSpec } from '../contract.ts';
import { labelRanks, type ItemData } from './items/item-data.ts';
import { distinctContingencies, measureEach, type Contingencies } from './measures/contingencies.ts';
import { correct } from './measures/corrections.ts';
import fisher from './measures/fisher.task.ts';
import { MEASURES, SCORES, type Ranking } from './measures/measures.ts';
import type { RuleSet } from './search/rule-list.ts';

/** Fisher's test sums about √rows terms for a rule. A partition gets this many, which take a few milliseconds. */
const TERMS_A_PARTITION = 2e6;

export const rulesSpec: TableSpec = {
  name: 'rules',
  title: 'Rules',
  description: 'One rule a row, the best by --by first, and of those the commonest',
  columns: [
    { name: 'if', type: 'list', description: 'The conditions' },
    { name: 'then', type: 'text', description: 'The conclusion' },
    { name: 'count', type: 'integer', description: 'Rows that meet the conditions and the conclusion' },
    { name: 'support', type: 'number', percent: true, description: 'count ÷ all rows' },
    { name: 'confidence', type: 'number', percent: true, description: 'count ÷ rows that meet the conditions' },
    { name: 'lift', type: 'number', description: "confidence ÷ the conclusion's share of all rows" },
    { name: 'covered', type: 'integer', description: 'Rows that meet the conditions' },
    { name: 'leverage', type: 'number', description: 'support − the support expected if the two sides were unrelated' },
    { name: 'conviction', type: 'number', description: 'Counter-examples expected by chance ÷ those found' },
    { name: 'odds_ratio', type: 'number', description: 'Odds of the conclusion with the conditions ÷ odds without' },
    { name: 'p', type: 'number', description: "Fisher's exact test, one-sided: the chance of so high a count by luck" },
    { name: 'p_holm', type: 'number', description: 'p corrected by Holm for all rules that were possible' },
    { name: 'p_bh', type: 'number', description: 'p corrected by Benjamini and Hochberg: a false discovery rate' },
  ],
  charts: [{ title: 'Support against confidence', mark: 'scatter', x: 'support', y: 'confidence', color: 'lift' }],
};

export interface Listing {
  by: Ranking;
  /** Keep only so many. */
  top?: number;
  /** How many rules p is corrected for. */
  tested: number;
}

export async function ruleTable(
  found: RuleSet,
  data: ItemData,
  { by, top, tested }: Listing,
  context: RunContext,
): Promise<Table> {
  const { tables, ofRule } = distinctContingencies(found, data);
  const logP = await logPValues(tables, context);
  const scores = by === 'p' ? logP.map((value) => -value) : measureEach(tables, SCORES[by]);
  // The best first; then the commonest, the shortest, by conclusion, and as found.
  const order = radixOrder(ofRule.length, [
    { values: gather(labelRanks(data.items), found.conclusions) },
    { values: found.sizes },
    { values: gather(standings(scores, tables.counts), ofRule) },
  ]).subarray(0, top);

  const listed = gather(ofRule, order);
  const times = new Int32Array(logP.length);
  for (let at = 0; at < listed.length; at++) times[listed[at]]++;
  const { holm, bh } = correct(logP, times, tested);

  const dictionary = data.items.map(({ label }) => label);
  const number = (name: string, values: Float64Array): Column => ({
    name,
    type: 'number',
    values: gather(values, listed),
  });
  const measure = (name: keyof typeof MEASURES): Column => number(name, measureEach(tables, MEASURES[name]));
  return {
    rowCount: order.length,
    columns: [
      { name: 'if', type: 'list', ...gatherLists(found.conditions, order), dictionary },
      { name: 'then', type: 'text', codes: gather(found.conclusions, order), dictionary },
      { name: 'count', type: 'integer', values: gather(tables.counts, listed) },
      ...(['support', 'confidence', 'lift'] as const).map(measure),
      { name: 'covered', type: 'integer', values: gather(tables.covered, listed) },
      ...(['leverage', 'conviction', 'odds_ratio'] as const).map(measure),
      number('p', logP.map(Math.exp)),
      number('p_holm', holm),
      number('p_bh', bh),
    ],
  };
}

/** Each table's place by score and then by count, highest first. Equals share a place. */
function standings(scores: Float64Array, counts: Int32Array): Int32Array {
  const order = radixOrder(scores.length, [
    { values: counts, descending: true },
    { values: scores, descending: true },
  ]);
  const places = new Int32Array(scores.length);
  for (let at = 1; at < order.length; at++) {
    const table = order[at];
    const above = order[at - 1];
    places[table] = places[above] + (scores[table] === scores[above] && counts[table] === counts[above] ? 0 : 1);
  }
  return places;
}

async function logPValues(tables: Contingencies, context: RunContext): Promise<Float64Array> {
  const logP = new Float64Array(tables.counts.length);
  const step = Math.ceil(TERMS_A_PARTITION / Math.sqrt(tables.rows + 1000));
  const partitions = Array.from({ length: Math.ceil(logP.length / step) }, (_, at) => ({
    start: at * step,
    end: Math.min(logP.length, (at + 1) * step),
  }));
  const stage = { task: fisher, shared: tables, partitions, label: 'Testing rules' };
  await context.each(stage, (values, at) => logP.set(values, at * step));
  return logP;
}
