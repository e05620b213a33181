import { sharedInt32 } from '../../run/arena.ts';
import type { RunContext } from '../../run/context.ts';
import { radixOrder } from '../../table/radix-order.ts';
import type { Column, Table } from '../../table/table.ts';
import { gather, gatherLists } from '../../table/take.ts';
import type { TableSpec } from '../contract.ts';
import { labelRanks, type ItemData } from './items/item-data.ts';
import { correct } from './measures/corrections.ts';
import fisher, { type RuleCounts } from './measures/fisher.task.ts';
import { MEASURES, SCORES, type Measure, type Ranking } from './measures/measures.ts';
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
};

/** The best first; then the commonest, the shortest, by conclusion, and as found. */
export function rankRules({ counts, covered, conclusions, sizes }: RuleSet, data: ItemData, by: Ranking): Int32Array {
  const bases = gather(itemCounts(data), conclusions);
  return radixOrder(counts.length, [
    { values: gather(labelRanks(data.items), conclusions) },
    { values: sizes },
    { values: counts, descending: true },
    { values: measureAll(SCORES[by], { counts, covered, bases, rows: data.rowCount }), descending: true },
  ]);
}

export async function ruleTable(
  found: RuleSet,
  order: Int32Array,
  data: ItemData,
  tested: number,
  context: RunContext,
): Promise<Table> {
  const conclusions = gather(found.conclusions, order);
  const [counts, covered] = [gather(found.counts, order), gather(found.covered, order)];
  const rules = { counts, covered, bases: gather(itemCounts(data), conclusions), rows: data.rowCount };
  const p = await logPValues(rules, context);
  const { holm, bh } = correct(p, tested);
  for (let at = 0; at < p.length; at++) p[at] = Math.exp(p[at]);

  const dictionary = data.items.map(({ label }) => label);
  const number = (name: string, values: Float64Array): Column => ({ name, type: 'number', values });
  const measure = (name: keyof typeof MEASURES): Column => number(name, measureAll(MEASURES[name], rules));
  return {
    rowCount: order.length,
    columns: [
      { name: 'if', type: 'list', ...gatherLists(found.conditions, order), dictionary },
      { name: 'then', type: 'text', codes: conclusions, dictionary },
      { name: 'count', type: 'integer', values: counts },
      ...(['support', 'confidence', 'lift'] as const).map(measure),
      { name: 'covered', type: 'integer', values: covered },
      ...(['leverage', 'conviction', 'odds_ratio'] as const).map(measure),
      number('p', p),
      number('p_holm', holm),
      number('p_bh', bh),
    ],
  };
}

function itemCounts({ items }: ItemData): Int32Array {
  return new Int32Array(items.map(({ count }) => count));
}

function measureAll(measure: Measure, { counts, covered, bases, rows }: RuleCounts): Float64Array {
  const values = new Float64Array(counts.length);
  for (let at = 0; at < values.length; at++) values[at] = measure(counts[at], covered[at], bases[at], rows);
  return values;
}

async function logPValues({ rows, ...arrays }: RuleCounts, context: RunContext): Promise<Float64Array> {
  const { length } = arrays.counts;
  const share = (values: Int32Array): Int32Array => {
    const copy = sharedInt32(length);
    copy.set(values);
    return copy;
  };
  const shared = { counts: share(arrays.counts), covered: share(arrays.covered), bases: share(arrays.bases), rows };
  const step = Math.ceil(TERMS_A_PARTITION / Math.sqrt(rows + 1000));
  const partitions = Array.from({ length: Math.ceil(length / step) }, (_, at) => ({
    start: at * step,
    end: Math.min(length, (at + 1) * step),
  }));
  const logP = new Float64Array(length);
  await context.each({ task: fisher, shared, partitions, label: 'Testing rules' }, (values, at) =>
    logP.set(values, at * step),
  );
  return logP;
}
