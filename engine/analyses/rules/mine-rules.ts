import { InputError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import type { Table } from '../../table/table.ts';
import { listed, quoted } from '../../words.ts';
import type { ItemData } from './items/item-data.ts';
import type { RuleOptions } from './rule-options.ts';
import { ruleTable } from './rule-table.ts';
import { findRules } from './search/find-rules.ts';
import { resultLimit } from './search/result-limit.ts';
import { CONCLUSION, CONDITION } from './search/rule-query.ts';
import { findRulesByTextbook } from './search/textbook.ts';
import { leastCount } from './support.ts';

/** The table `rules`. The codes of its `if` and `then` are places in `data.items`. */
export async function mineRules(data: ItemData, options: RuleOptions, context: RunContext): Promise<Table> {
  const query = {
    maxConditions: options.maxConditions,
    minCount: leastCount(options, data.rowCount),
    minConfidence: options.minConfidence,
    all: options.all,
    roles: rolesFor(data, options.target),
    limit: resultLimit(options.maxResults, 'rules', 'Raise --min-count or --min-confidence, or name a --target'),
  };
  const found = await (options.method === 'textbook' ? findRulesByTextbook : findRules)(data, query, context);
  return ruleTable(found, data);
}

function rolesFor({ items, columns }: ItemData, target: string | undefined): Uint8Array {
  if (target === undefined) return new Uint8Array(items.length).fill(CONDITION | CONCLUSION);
  const targetColumn = columns.indexOf(target);
  if (targetColumn < 0)
    throw new InputError(`--target ${quoted(target)} is not a column. Choose one of ${listed(columns, 30)}.`);
  return Uint8Array.from(items, ({ column }) => (column === targetColumn ? CONCLUSION : CONDITION));
}
