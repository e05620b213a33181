import * as z from 'zod';
import { option } from '../../../options.ts';
import { readOptions } from '../../../table/read-options.ts';
import { MOST_UNBINNED_VALUES } from './bins.ts';

const group = 'Items';

/** How the input becomes items. */
export const itemOptions = z.strictObject({
  onesOnly: option(z.boolean().default(false), {
    group,
    title: 'Ones only',
    description: 'In a 0/1 table, make items of the ones alone',
  }),
  nonzero: option(z.boolean().default(false), {
    group,
    title: 'Non-zero is present',
    description: 'Like --ones-only, for a table of quantities: any number but 0 counts as 1',
  }),
  ignore: option(z.array(z.string()).optional(), {
    group,
    title: 'Leave out',
    description: 'Columns that give no items, such as identifiers',
    placeholder: 'COLUMN,...',
    choicesFrom: 'columns',
  }),
  binning: option(z.enum(['frequency', 'width', 'none']).default('frequency'), {
    group,
    title: 'Binning',
    description: `How a column of more than ${MOST_UNBINNED_VALUES} different numbers is cut: into bins of equal frequency or width, or not at all`,
  }),
  bins: option(z.int().min(2).max(1000).default(4), {
    group,
    title: 'Bins',
    description: 'The most bins for such a column',
    placeholder: 'N',
  }),
  cuts: option(z.array(z.string()).optional(), {
    group,
    title: 'Cuts',
    description: 'Your own cuts for a column, such as age=18:40:65. Each starts a bin. Repeat it for more columns',
    placeholder: 'COLUMN=A:B:...',
  }),
  ...readOptions.shape,
});

export type ItemOptions = z.output<typeof itemOptions>;
