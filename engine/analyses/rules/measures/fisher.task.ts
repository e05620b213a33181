import { defineTask } from '../../../run/task.ts';
import type { Contingencies } from './contingencies.ts';
import { logFisherP } from './fisher.ts';

/** The logarithm of p for a run of the tables. */
export default defineTask('analyses/rules/measures/fisher', ({ counts, covered, bases, rows }: Contingencies) => {
  return ({ start, end }: { start: number; end: number }): Float64Array => {
    const logP = new Float64Array(end - start);
    for (let at = start; at < end; at++) logP[at - start] = logFisherP(counts[at], covered[at], bases[at], rows);
    return logP;
  };
});
