/** Compares a/b with c/d exactly, for counts of any size: negative, zero or positive. */
export function compareFractions(a: number, b: number, c: number, d: number): number {
  const left = a * d;
  const right = c * b;
  // Rounding never reverses an order, so only a tie among large products needs a closer look.
  if (left !== right || left <= Number.MAX_SAFE_INTEGER) return left - right;
  return Number(BigInt(a) * BigInt(d) - BigInt(c) * BigInt(b));
}

/**
 * A threshold as the decimal that the user wrote: 0.28 is 28/100, and not the nearest double, which is a little more.
 * Returns a function for the least count that reaches that share of a total.
 */
export function leastCountFor(share: number): (total: number) => number {
  const [digits, exponent] = share.toExponential().split('e');
  const [whole, decimals = ''] = digits.split('.');
  const top = BigInt(whole + decimals);
  const bottom = 10n ** BigInt(decimals.length - Number(exponent));
  const [smallTop, smallBottom] = [Number(top), Number(bottom)];
  return (total) => {
    if (smallBottom * total < 2 ** 52) return Math.ceil((smallTop * total) / smallBottom);
    return Number((top * BigInt(total) + bottom - 1n) / bottom);
  };
}
