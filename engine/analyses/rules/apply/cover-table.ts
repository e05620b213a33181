import * as z from 'zod';
import { option } from '../../../options.ts';
import type { RunContext } from '../../../run/context.ts';
import { fromRows } from '../../../table/from-rows.ts';
import type { Table } from '../../../table/table.ts';
import { take } from '../../../table/take.ts';
import { counted } from '../../../words.ts';
import type { ColumnSpec, TableSpec } from '../../contract.ts';
import type { ItemData } from '../items/item-data.ts';
import { rulesSpec } from '../rule-table.ts';
import { chooseCover } from './choose-cover.ts';
import { holdoutColumns } from './holdout.ts';
import { matchCost } from './matcher.ts';

/** Up to this much work (see `matchCost`), the covering set is made unasked. */
const CHEAP = 10_000_000;

const group = 'Prediction';

export const coverOptions = z.strictObject({
  cover: option(z.boolean().optional(), {
    group,
    title: 'Covering set',
    description: 'Choose a short list of rules that covers the target. By default, when that takes next to no time',
  }),
  maxCover: option(z.int().min(1).default(100), {
    group,
    title: 'Most covering rules',
    description: 'The most rules in the covering set',
    placeholder: 'N',
  }),
});

const stepColumns: ColumnSpec[] = [
  { name: 'new_rows', type: 'integer', description: 'Rows that it is the first to fit' },
  { name: 'new_correct', type: 'integer', description: 'Those of them that hold its conclusion' },
  { name: 'coverage', type: 'number', percent: true, description: 'Rows covered so far ÷ all rows' },
  { name: 'accuracy', type: 'number', percent: true, description: 'Rows right so far ÷ rows covered so far' },
];

const KEPT = new Set(['if', 'then', 'count', 'support', 'confidence', 'lift', 'covered']);

/** `if` and `then`, the figures of the list, and the main figures of the rule on its own. */
function arranged<Named extends { name: string }>(ofRules: readonly Named[], ofSteps: readonly Named[]): Named[] {
  const [conditions, conclusion, ...figures] = ofRules.filter(({ name }) => KEPT.has(name));
  return [conditions, conclusion, ...ofSteps, ...figures];
}

export const coverSpec: TableSpec = {
  name: 'cover',
  title: 'Covering set',
  description: 'With --target: a short list of the rules, of which the first that fits a row decides it',
  columns: [...arranged(rulesSpec.columns, stepColumns), ...holdoutColumns],
};

export function isCoverCheap(mined: Table, { rowCount }: ItemData): boolean {
  return mined.rowCount * matchCost(rowCount) <= CHEAP;
}

export async function coverTable(data: ItemData, mined: Table, most: number, context: RunContext): Promise<Table> {
  const steps = await chooseCover(data, mined, most + 1, context);
  if (steps.splice(most).length > 0) {
    context.note('info', `The covering set stops at ${counted(most, 'rule')}. Raise --max-cover to cover more rows.`);
  }
  let [covered, right] = [0, 0];
  const figures = steps.map(({ rows, correct }) => {
    covered += rows;
    right += correct;
    return { new_rows: rows, new_correct: correct, coverage: covered / data.rowCount, accuracy: right / covered };
  });
  const chosen = take(
    mined,
    steps.map(({ rule }) => rule),
  );
  return { rowCount: steps.length, columns: arranged(chosen.columns, fromRows(stepColumns, figures).columns) };
}
