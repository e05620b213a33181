import type { RunContext } from '../../run/context.ts';
import type { Table } from '../../table/table.ts';
import { counted, grouped } from '../../words.ts';
import type { ItemData } from './items/item-data.ts';
import { countRulesTested } from './measures/rules-tested.ts';
import type { RuleOptions } from './rule-options.ts';
import { ruleTable } from './rule-table.ts';
import { findRules } from './search/find-rules.ts';
import { resultLimit } from './search/result-limit.ts';
import { rolesFor } from './search/roles.ts';
import { findRulesByTextbook } from './search/textbook.ts';
import { leastCount } from './support.ts';

/** The table `rules`. The codes of its `if` and `then` are places in `data.items`. */
export async function mineRules(data: ItemData, options: RuleOptions, context: RunContext): Promise<Table> {
  const { maxConditions, minConfidence, all, top, by } = options;
  const query = {
    maxConditions,
    minConfidence,
    all,
    minCount: leastCount(options, data.rowCount),
    ...rolesFor(data, options),
    limit: resultLimit(options.maxResults, 'rules', adviceFor(options)),
  };
  const found =
    options.method === 'textbook'
      ? await findRulesByTextbook(data, query, context)
      : await findRules(data, query, context, top === undefined ? undefined : { size: top, by });

  const tested = countRulesTested(data.items, query);
  const possible = tested < 1e15 ? grouped(tested) : tested.toExponential(1);
  context.note(
    'info',
    `Searched rules of up to ${counted(maxConditions, 'condition')}; p is corrected for all ${possible} that are possible.`,
  );
  if (minConfidence === 1 && found.counts.length < (top ?? 1)) {
    context.note('info', 'Only rules with no exception were sought. Lower --min-confidence to find others.');
  }
  return ruleTable(found, data, { by, top, tested }, context);
}

/** The options that can still be tightened. */
function adviceFor({ minConfidence, maxConditions, all }: RuleOptions): string {
  const ways = [
    `Raise --min-count${minConfidence < 1 ? ' or --min-confidence' : ''}`,
    ...(maxConditions > 1 ? ['lower --max-conditions'] : []),
    ...(all ? ['drop --all'] : []),
  ];
  return `${ways.join(', ')}, or ask for the best with --top`;
}
