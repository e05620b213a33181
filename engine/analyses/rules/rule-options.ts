import * as z from 'zod';
import { option } from '../../options.ts';
import { itemOptions } from './items/item-options.ts';
import { limitOptions } from './search/result-limit.ts';
import { supportOptions } from './support.ts';

export const ruleOptions = z.strictObject({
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

export type RuleOptions = z.output<typeof ruleOptions>;
