import { defineTask } from '../../../run/task.ts';
import { logFisherP } from './fisher.ts';

/** The counts of some rules, in shared memory. */
export interface RuleCounts {
  counts: Int32Array;
  covered: Int32Array;
  bases: Int32Array;
  rows: number;
}

/** The logarithm of p for a run of the rules. */
export default defineTask('analyses/rules/measures/fisher', ({ counts, covered, bases, rows }: RuleCounts) => {
  return ({ start, end }: { start: number; end: number }): Float64Array => {
    const logP = new Float64Array(end - start);
    for (let at = start; at < end; at++) {
      // Sorted rules often have the counts of the one before.
      const repeats =
        at > start && counts[at] === counts[at - 1] && covered[at] === covered[at - 1] && bases[at] === bases[at - 1];
      logP[at - start] = repeats ? logP[at - start - 1] : logFisherP(counts[at], covered[at], bases[at], rows);
    }
    return logP;
  };
});
