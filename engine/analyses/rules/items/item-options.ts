import * as z from 'zod';
import { option } from '../../../options.ts';
import { readOptions } from '../../../table/read-options.ts';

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
  ...readOptions.shape,
});

export type ItemOptions = z.output<typeof itemOptions>;
