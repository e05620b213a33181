import { radixOrder } from '../../../table/radix-order.ts';

/**
 * Holm's and Benjamini and Hochberg's corrections, where `times[i]` listed rules have the p of `logP[i]` and `tested`
 * rules exist. Those not listed are taken to have p = 1, which can only make the corrected values larger.
 */
export function correct(
  logP: Float64Array,
  times: Int32Array,
  tested: number,
): { holm: Float64Array; bh: Float64Array } {
  const order = radixOrder(logP.length, [{ values: logP }]).filter((at) => times[at] > 0);
  const [holm, bh] = [new Float64Array(logP.length), new Float64Array(logP.length)];
  // Multiplied as logarithms, since p may be too small for a double where its product is not.
  const logTested = Math.log(tested);
  for (let place = 0, rank = 0, highest = 0; place < order.length; place++) {
    const at = order[place];
    const bonferroni = Math.exp(logP[at] + logTested);
    holm[at] = highest = Math.min(1, Math.max(highest, bonferroni * (1 - rank / tested)));
    rank += times[at];
    bh[at] = bonferroni / rank;
  }
  for (let place = order.length - 1, lowest = 1; place >= 0; place--) {
    bh[order[place]] = lowest = Math.min(lowest, bh[order[place]]);
  }
  return { holm, bh };
}
