import * as z from 'zod';
import { option } from '../../../options.ts';
import { itemOptions } from '../items/item-options.ts';

const group = 'Order';

export const orderOptions = z.strictObject({
  method: option(z.enum(['minus', 'conformity', 'heaviest']).default('minus'), {
    group,
    title: 'Method',
    description:
      'minus removes the lightest row and recounts, heaviest removes the heaviest, and conformity sorts once by weight',
  }),
  outliers: option(z.int().min(0).max(100_000).default(10), {
    group,
    title: 'Outliers',
    description: 'How many of the least typical rows to list',
    placeholder: 'N',
  }),
  ...itemOptions.shape,
});

export type Method = z.output<typeof orderOptions>['method'];
