import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { option } from '../../options.ts';
import { counted, listed, quoted } from '../../words.ts';
import { defineAnalysis } from '../contract.ts';
import { itemTables, itemTableSpecs } from './item-tables.ts';
import type { ItemData } from './items/item-data.ts';
import { itemOptions } from './items/item-options.ts';
import { readItems } from './items/read-items.ts';
import { rulesSpec, ruleTable } from './rule-table.ts';
import { findRules } from './search/find-rules.ts';
import { limitOptions, resultLimit } from './search/result-limit.ts';
import { CONCLUSION, CONDITION } from './search/rule-query.ts';
import { findRulesByTextbook } from './search/textbook.ts';
import { leastCount, supportOptions } from './support.ts';

const options = z.strictObject({
  target: option(z.string().min(1).optional(), {
    group: 'Rules',
    title: 'Target',
    description: 'Conclude only values of this column. By default, every column in turn',
    placeholder: 'COLUMN',
    choicesFrom: 'columns',
  }),
  maxConditions: option(z.int().min(1).default(1), {
    group: 'Rules',
    title: 'Most conditions',
    description: 'The most conditions in a rule',
    placeholder: 'K',
  }),
  all: option(z.boolean().default(false), {
    group: 'Rules',
    title: 'Keep redundant rules',
    description: 'Keep a rule even when fewer of its conditions, or none, are at least as confident',
  }),
  minConfidence: option(z.number().min(0).max(1).default(1), {
    group: 'Thresholds',
    title: 'Minimum confidence',
    description: 'The least share of the rows that meet the conditions in which the conclusion holds; 1 is exact',
    placeholder: 'C',
  }),
  ...supportOptions.shape,
  ...itemOptions.shape,
  method: option(z.enum(['tuned', 'textbook']).default('tuned'), {
    group: 'Running',
    title: 'Method',
    description: 'The textbook method gives the same rules row by row, as a baseline',
  }),
  ...limitOptions.shape,
});

export const rules = defineAnalysis({
  name: 'rules',
  title: 'Rules',
  description: 'Find if-then rules in a 0/1 or categorical table',
  options,
  tables: [rulesSpec, ...itemTableSpecs],
  baseline: { label: 'textbook', options: { method: 'textbook' } },

  async run(inputs, options, context) {
    const textbook = options.method === 'textbook';
    const data = await readItems(inputs, options, context, textbook ? 'general' : 'tuned');
    const query = {
      maxConditions: options.maxConditions,
      minCount: leastCount(options, data.rowCount),
      minConfidence: options.minConfidence,
      all: options.all,
      roles: rolesFor(data, options.target),
      limit: resultLimit(options.maxResults, 'rules', 'Raise --min-count or --min-confidence, or name a --target'),
    };
    const found = await (textbook ? findRulesByTextbook : findRules)(data, query, context);
    const table = ruleTable(found, data);
    if (data.constants.length > 0) {
      context.note('info', `Constant in every row: ${listed(data.constants.map(({ column }) => column))}.`);
    }
    return {
      tables: { rules: table, ...itemTables(data) },
      summary: `${counted(table.rowCount, 'rule')} in ${counted(data.rowCount, 'row')}.`,
    };
  },
});

function rolesFor({ items, columns }: ItemData, target: string | undefined): Uint8Array {
  if (target === undefined) return new Uint8Array(items.length).fill(CONDITION | CONCLUSION);
  const targetColumn = columns.indexOf(target);
  if (targetColumn < 0)
    throw new InputError(`--target ${quoted(target)} is not a column. Choose one of ${listed(columns, 30)}.`);
  return Uint8Array.from(items, ({ column }) => (column === targetColumn ? CONCLUSION : CONDITION));
}
