import type { RunContext } from '../../../run/context.ts';
import { withPairCounts } from '../counting/count-pairs.ts';
import { buildStore } from '../counting/build-store.ts';
import { knowsAllPairs } from '../counting/store.ts';
import type { ItemData } from '../items/item-data.ts';
import { planBranches, wholeSearch } from './branches.ts';
import findRulesTask from './find-rules.task.ts';
import { joinBatches, type RuleSet } from './rule-list.ts';
import { CONCLUSION, type RuleQuery } from './rule-query.ts';

/** Looking up all pairs of this many items is done before a second thread would have warmed up. */
const FEW_ITEMS = 1000;

/** The tuned method. */
export async function findRules(data: ItemData, query: RuleQuery, context: RunContext): Promise<RuleSet> {
  let store = buildStore(data, (item) => query.roles[item] !== 0 && data.items[item].count >= query.minCount);
  context.enter('compute');
  const roles = Uint8Array.from(store.items, (item) => query.roles[item]);

  // Exact rules of one condition need only a first counter-example, and a few conclusions need few counts.
  const fewConclusions = 8 * roles.filter((role) => role & CONCLUSION).length < roles.length;
  if (query.maxConditions > 1 || (query.minConfidence < 1 && !fewConclusions)) {
    store = await withPairCounts(store, context);
  }
  const onlyLookUps = query.maxConditions === 1 && knowsAllPairs(store) && roles.length <= FEW_ITEMS;
  const batches = await context.map({
    task: findRulesTask,
    shared: { store, query: { ...query, roles } },
    partitions: onlyLookUps
      ? [wholeSearch(roles.length)]
      : planBranches(roles.length, context.threads, query.maxConditions),
    label: 'Finding rules',
  });

  const rules = joinBatches(batches);
  for (const ids of [rules.conditions.codes, rules.conclusions]) {
    for (let at = 0; at < ids.length; at++) ids[at] = store.items[ids[at]];
  }
  return rules;
}
