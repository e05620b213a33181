import { radixOrder } from '../../table/radix-order.ts';
import type { Table } from '../../table/table.ts';
import { gather, gatherLists } from '../../table/take.ts';
import type { TableSpec } from '../contract.ts';
import { labelRanks, type ItemData } from './items/item-data.ts';
import type { RuleSet } from './search/rule-list.ts';

export const rulesSpec: TableSpec = {
  name: 'rules',
  title: 'Rules',
  description: 'One rule a row, the most confident first, and of those the commonest',
  columns: [
    { name: 'if', type: 'list', description: 'The conditions' },
    { name: 'then', type: 'text', description: 'The conclusion' },
    { name: 'count', type: 'integer', description: 'Rows that meet the conditions and the conclusion' },
    { name: 'support', type: 'number', percent: true, description: 'count ÷ all rows' },
    { name: 'confidence', type: 'number', percent: true, description: 'count ÷ rows that meet the conditions' },
    { name: 'lift', type: 'number', description: "confidence ÷ the conclusion's share of all rows" },
  ],
};

export function ruleTable(found: RuleSet, { items, rowCount }: ItemData): Table {
  const ranks = labelRanks(items);
  const order = radixOrder(found.counts.length, [
    { values: Float64Array.from(found.counts, (count, at) => count / found.covered[at]), descending: true },
    { values: found.counts, descending: true },
    { values: found.conclusions.map((item) => ranks[item]) },
  ]);
  const [counts, covered, conclusions] = [found.counts, found.covered, found.conclusions].map((values) =>
    gather(values, order),
  );
  const dictionary = items.map(({ label }) => label);
  const measure = (of: (count: number, at: number) => number): Float64Array => Float64Array.from(counts, of);
  return {
    rowCount: order.length,
    columns: [
      { name: 'if', type: 'list', ...gatherLists(found.conditions, order), dictionary },
      { name: 'then', type: 'text', codes: conclusions, dictionary },
      { name: 'count', type: 'integer', values: counts },
      { name: 'support', type: 'number', values: measure((count) => count / rowCount) },
      { name: 'confidence', type: 'number', values: measure((count, at) => count / covered[at]) },
      {
        name: 'lift',
        type: 'number',
        values: measure((count, at) => (count * rowCount) / (covered[at] * items[conclusions[at]].count)),
      },
    ],
  };
}
