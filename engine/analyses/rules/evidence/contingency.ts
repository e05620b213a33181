import { fromRows } from '../../../table/from-rows.ts';
import type { Table } from '../../../table/table.ts';
import type { TableSpec } from '../../contract.ts';
import type { ItemData } from '../items/item-data.ts';

export const contingencySpec: TableSpec = {
  name: 'contingency',
  title: '2 × 2 table',
  description: 'All rows, by whether they meet the conditions and whether they hold the conclusion',
  columns: [
    { name: 'rows', type: 'text', description: '"if" meet every condition, "not if" do not, and "total" is both' },
    { name: 'then', type: 'integer', description: 'Those that hold the conclusion' },
    { name: 'not_then', type: 'integer', description: 'Those that do not, or whose value is missing' },
    { name: 'total', type: 'integer', description: 'Both together' },
  ],
};

/** The four cells of a rule's table, each with its first rows. */
export type Split = Record<'neither' | 'conclusionOnly' | 'conditionsOnly' | 'both', { count: number; rows: number[] }>;

/** `conditions` are different places in `data.items`. */
export function splitByRule(
  data: ItemData,
  conditions: readonly number[],
  conclusion: number,
  mostRows: number,
): Split {
  // A row scores 2 for each condition and 1 for the conclusion.
  const weights = new Uint8Array(data.items.length);
  for (const item of conditions) weights[item] = 2;
  weights[conclusion] += 1;
  const scores = new Int32Array(data.rowCount);
  data.pour({ add: (item, row) => void (weights[item] > 0 && (scores[row] += weights[item])) });

  const cells = Array.from({ length: 4 }, () => ({ count: 0, rows: [] as number[] }));
  for (let row = 0; row < scores.length; row++) {
    const cell = cells[(scores[row] >= 2 * conditions.length ? 2 : 0) + (scores[row] % 2)];
    if (cell.count++ < mostRows) cell.rows.push(row);
  }
  const [neither, conclusionOnly, conditionsOnly, both] = cells;
  return { neither, conclusionOnly, conditionsOnly, both };
}

export function contingencyTable({ both, conditionsOnly, conclusionOnly, neither }: Split): Table {
  const line = (rows: string, yes: number, no: number) => ({ rows, then: yes, not_then: no, total: yes + no });
  return fromRows(contingencySpec.columns, [
    line('if', both.count, conditionsOnly.count),
    line('not if', conclusionOnly.count, neither.count),
    line('total', both.count + conclusionOnly.count, conditionsOnly.count + neither.count),
  ]);
}
