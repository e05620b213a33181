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
  const confidences = new Float64Array(found.counts.length);
  for (let at = 0; at < confidences.length; at++) confidences[at] = found.counts[at] / found.covered[at];
  const order = radixOrder(found.counts.length, [
    { values: gather(ranks, found.conclusions) },
    { values: found.counts, descending: true },
    { values: confidences, descending: true },
  ]);
  const [counts, covered, conclusions] = [found.counts, found.covered, found.conclusions].map((values) =>
    gather(values, order),
  );
  const dictionary = items.map(({ label }) => label);
  const [support, lift] = [new Float64Array(order.length), new Float64Array(order.length)];
  for (let at = 0; at < order.length; at++) {
    support[at] = counts[at] / rowCount;
    lift[at] = (counts[at] * rowCount) / (covered[at] * items[conclusions[at]].count);
  }
  return {
    rowCount: order.length,
    columns: [
      { name: 'if', type: 'list', ...gatherLists(found.conditions, order), dictionary },
      { name: 'then', type: 'text', codes: conclusions, dictionary },
      { name: 'count', type: 'integer', values: counts },
      { name: 'support', type: 'number', values: support },
      { name: 'confidence', type: 'number', values: gather(confidences, order) },
      { name: 'lift', type: 'number', values: lift },
    ],
  };
}
