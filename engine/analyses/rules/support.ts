import * as z from 'zod';
import { option } from '../../options.ts';
import { leastCountFor } from './fractions.ts';

const group = 'Thresholds';

export const supportOptions = z.strictObject({
  minCount: option(z.int().min(0).default(1), {
    group,
    title: 'Minimum count',
    description: 'The fewest rows that a result must hold in',
    placeholder: 'N',
  }),
  minSupport: option(z.number().min(0).max(1).optional(), {
    group,
    title: 'Minimum support',
    description: 'The same as a fraction of all rows, such as 0.05',
    placeholder: 'S',
  }),
});

/** Both thresholds hold, and nothing with a count of 0 is ever a result. */
export function leastCount({ minCount, minSupport = 0 }: z.output<typeof supportOptions>, rowCount: number): number {
  return Math.max(1, minCount, leastCountFor(minSupport)(rowCount));
}
