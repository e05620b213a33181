import type { RunContext } from '../../../run/context.ts';
import type { Table } from '../../../table/table.ts';
import { compareFractions } from '../fractions.ts';
import type { ItemData } from '../items/item-data.ts';
import { codedRules, numbersOf } from './coded-rules.ts';
import { batchSize, Matcher, storeFor } from './matcher.ts';
import { RuleQueue } from './rule-queue.ts';

export interface CoverStep {
  /** A row of the mined table. */
  rule: number;
  /** The rows that it is the first to fit, and those of them that hold its conclusion. */
  rows: number;
  correct: number;
}

/**
 * Greedy cover. The next rule is the one with the most uncovered rows right, weighted by its confidence; it is dropped
 * instead if it does worse on those rows than the least confident mined rule does on all. A score can only fall, so
 * only the rule at the head of the queue is ever counted again.
 */
export async function chooseCover(
  data: ItemData,
  mined: Table,
  most: number,
  context: RunContext,
): Promise<CoverStep[]> {
  if (mined.rowCount === 0) return [];
  const rules = codedRules(mined);
  const [counts, covered] = [numbersOf(mined, 'count'), numbersOf(mined, 'covered')];
  const score = (rule: number, correct: number): number => (correct * counts[rule]) / covered[rule];
  let weakest = 0;
  for (let rule = 1; rule < mined.rowCount; rule++) {
    if (compareFractions(counts[rule], covered[rule], counts[weakest], covered[weakest]) < 0) weakest = rule;
  }

  const queue = new RuleQueue(new Float64Array(counts).map((count, rule) => score(rule, count)));
  const matcher = new Matcher(storeFor(data, rules));
  const batch = batchSize(data.rowCount);
  const steps: CoverStep[] = [];
  for (let tried = 1; queue.length > 0 && matcher.unclaimed > 0 && steps.length < most; tried++) {
    if (tried % batch === 0) await context.progress('Choosing a covering set', 1 - queue.length / mined.rowCount);
    const rule = queue.first;
    const rows = matcher.match(rules, rule);
    const correct = matcher.holding(rules.conclusions[rule]);
    if (correct > 0) queue.lowerFirst(score(rule, correct));
    if (queue.first !== rule) continue;
    queue.dropFirst();
    if (correct === 0 || compareFractions(correct, rows, counts[weakest], covered[weakest]) < 0) continue;
    matcher.claim();
    steps.push({ rule, rows, correct });
  }
  return steps;
}
