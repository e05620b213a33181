import * as z from 'zod';
import { option } from '../../options.ts';
import { itemOptions } from './items/item-options.ts';
import { SCORES, type Ranking } from './measures/measures.ts';
import { limitOptions } from './search/result-limit.ts';
import { supportOptions } from './support.ts';

function itemList(title: string, description: string): z.ZodOptional<z.ZodArray<z.ZodString>> {
  const meta = { group: 'Constraints', title, description, placeholder: 'LIST', choicesFrom: 'items' } as const;
  return option(z.array(z.string()).optional(), meta);
}

export const ruleOptions = z.strictObject({
  target: option(z.string().min(1).optional(), {
    group: 'Rules',
    title: 'Target',
    description: 'Conclude only values of this column, or only this item. By default, every column in turn',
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
  top: option(z.int().min(1).max(1_000_000).optional(), {
    group: 'Rules',
    title: 'Best only',
    description: 'Give exactly the best N of the rules that meet the thresholds',
    placeholder: 'N',
  }),
  by: option(z.enum(Object.keys(SCORES) as Ranking[]).default('confidence'), {
    group: 'Rules',
    title: 'Rank by',
    description: `The measure that orders the rules: ${Object.keys(SCORES).join(', ')}`,
    placeholder: 'MEASURE',
  }),
  minConfidence: option(z.number().min(0).max(1).default(1), {
    group: 'Thresholds',
    title: 'Minimum confidence',
    description: 'The least share of the rows that meet the conditions in which the conclusion holds; 1 is exact',
    placeholder: 'C',
  }),
  ...supportOptions.shape,
  requireIf: itemList('Conditions include', 'Each of these items or columns must be among the conditions'),
  excludeIf: itemList('Conditions exclude', 'None of these items or columns may be a condition'),
  requireThen: itemList(
    'Conclusion is one of',
    'The conclusion must be one of these items, or from one of these columns',
  ),
  excludeThen: itemList('Conclusion is none of', 'None of these items or columns may be the conclusion'),
  ...itemOptions.shape,
  method: option(z.enum(['tuned', 'textbook']).default('tuned'), {
    group: 'Running',
    title: 'Method',
    description: 'The textbook method gives the same rules row by row, as a baseline',
  }),
  ...limitOptions.shape,
});

export type RuleOptions = z.output<typeof ruleOptions>;
