import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { compareFractions, leastCountFor } from '../fractions.ts';
import { labelRanks, type ItemData } from '../items/item-data.ts';
import { rowItems } from '../items/row-items.ts';
import { joinBatches, RuleCollector, type RuleSet } from './rule-list.ts';
import { CONCLUSION, CONDITION, type RuleQuery } from './rule-query.ts';

/**
 * The monotone-system method as it is taught, row by row on one thread: count every value in the whole table, then
 * again among the rows of each class value. A value whose count did not fall determines that class.
 */
export async function findRulesByTextbook(data: ItemData, query: RuleQuery, context: RunContext): Promise<RuleSet> {
  if (query.maxConditions > 1) {
    throw new InputError(
      '--method textbook finds rules of one condition, and is what a baseline runs. Drop it, or drop --max-conditions.',
    );
  }
  const { items, rowCount } = data;
  const { offsets, codes } = rowItems(data);
  context.enter('compute');
  const leastForConfidence = leastCountFor(query.minConfidence);
  const ranks = labelRanks(items);
  const conditions = [...items.keys()].filter(
    (item) => query.roles[item] & CONDITION && query.required.every((group) => group.includes(item)),
  );
  conditions.sort((a, b) => items[a].count - items[b].count || ranks[a] - ranks[b]);
  const rules = new RuleCollector(query.limit, [...items.keys()]);

  for (const [conclusion, { count: classSize }] of items.entries()) {
    if (!(query.roles[conclusion] & CONCLUSION) || classSize < query.minCount) continue;
    const inClass = new Int32Array(items.length);
    for (let row = 0; row < rowCount; row++) {
      const end = offsets[row + 1];
      let at = offsets[row];
      while (at < end && codes[at] !== conclusion) at++;
      if (at < end) for (at = offsets[row]; at < end; at++) inClass[codes[at]]++;
    }
    for (const condition of conditions) {
      const [count, covered] = [inClass[condition], items[condition].count];
      if (condition === conclusion || count < query.minCount || count < leastForConfidence(covered)) continue;
      const beatsNoCondition = compareFractions(count, covered, classSize, rowCount) > 0;
      if (query.all || beatsNoCondition) rules.add([condition], 1, conclusion, count, covered);
    }
    await context.progress('Counting row by row', conclusion / items.length);
  }
  return joinBatches([rules.drain()]);
}
