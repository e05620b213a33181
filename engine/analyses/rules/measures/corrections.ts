import { radixOrder } from '../../../table/radix-order.ts';

/**
 * Holm's and Benjamini and Hochberg's corrections, for `tested` rules of which only some are listed. The others are
 * taken to have p = 1, which can only make the corrected values larger.
 */
export function correct(logP: Float64Array, tested: number): { holm: Float64Array; bh: Float64Array } {
  const order = radixOrder(logP.length, [{ values: logP }]);
  const [holm, bh] = [new Float64Array(logP.length), new Float64Array(logP.length)];
  // Multiplied as logarithms, since p may be too small for a double where its product is not.
  const logTested = Math.log(tested);
  for (let rank = 0, highest = 0; rank < order.length; rank++) {
    const bonferroni = (bh[order[rank]] = Math.exp(logP[order[rank]] + logTested));
    holm[order[rank]] = highest = Math.min(1, Math.max(highest, bonferroni * (1 - rank / tested)));
  }
  for (let rank = order.length - 1, lowest = 1; rank >= 0; rank--) {
    bh[order[rank]] = lowest = Math.min(lowest, bh[order[rank]] / (rank + 1));
  }
  return { holm, bh };
}
