import type { RunContext } from '../../../run/context.ts';
import type { Table } from '../../../table/table.ts';
import type { TableSpec } from '../../contract.ts';
import type { CodedRules } from './coded-rules.ts';
import { batchSize, Matcher, type RuleStore } from './matcher.ts';
import type { Target } from './target.ts';

export interface Predictions extends Pick<Target, 'classes' | 'actual'> {
  /** For each row, a class and the rule that decided it. Either may be -1. */
  predicted: Int32Array;
  deciders: Int32Array;
}

/** Of the rules about the target, the first that fits a row decides it. */
export async function predict(
  store: RuleStore,
  rules: CodedRules,
  target: Target,
  context: RunContext,
): Promise<Predictions> {
  const { classes, actual, classOfConclusion, otherwise } = target;
  const predicted = new Int32Array(actual.length).fill(otherwise);
  const deciders = new Int32Array(actual.length).fill(-1);
  const matcher = new Matcher(store);
  const batch = batchSize(actual.length);
  const { conclusions } = rules;
  for (let rule = 0; rule < conclusions.length && matcher.unclaimed > 0; rule++) {
    if (rule % batch === 0) await context.progress('Predicting', rule / conclusions.length);
    const concluded = classOfConclusion.get(conclusions[rule]);
    if (concluded === undefined || matcher.match(rules, rule) === 0) continue;
    matcher.claim((row) => {
      predicted[row] = concluded;
      deciders[row] = rule;
    });
  }
  return { classes, actual, predicted, deciders };
}

export const predictionsSpec: TableSpec = {
  name: 'predictions',
  title: 'Predictions',
  description: 'What the rules say of each row',
  columns: [
    { name: 'row', type: 'integer', description: 'The row, from 1' },
    { name: 'actual', type: 'text', description: 'Its class, if it has one' },
    { name: 'predicted', type: 'text', description: 'The class that the rules give it' },
    { name: 'rule', type: 'integer', description: 'The first rule that fits it, by its place in the file, from 1' },
  ],
};

export function predictionsTable({ classes, actual, predicted, deciders }: Predictions): Table {
  return {
    rowCount: actual.length,
    columns: [
      { name: 'row', type: 'integer', values: actual.map((_, row) => row + 1) },
      { name: 'actual', type: 'text', codes: actual, dictionary: classes },
      { name: 'predicted', type: 'text', codes: predicted, dictionary: classes },
      { name: 'rule', type: 'integer', values: new Float64Array(deciders).map((rule) => (rule < 0 ? NaN : rule + 1)) },
    ],
  };
}
