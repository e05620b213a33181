const TABLED_FACTORIALS = 256;
/** A term this small beside the sum so far no longer shows in it. */
const NEGLIGIBLE = 1e-14;

const LOG_FACTORIALS = new Float64Array(TABLED_FACTORIALS);
for (let n = 2; n < TABLED_FACTORIALS; n++) LOG_FACTORIALS[n] = LOG_FACTORIALS[n - 1] + Math.log(n);

/** By Stirling's series, whose next term is below 10⁻¹⁵ past the table. */
function logFactorial(n: number): number {
  if (n < TABLED_FACTORIALS) return LOG_FACTORIALS[n];
  return (n + 0.5) * Math.log(n) - n + 0.9189385332046728 + (1 / 12 - 1 / (360 * n * n)) / n;
}

/**
 * The natural logarithm of Fisher's exact p, one-sided: the chance that `count` or more of `covered` rows hold a
 * conclusion that `base` of all `rows` hold, if the two are unrelated. As a logarithm it never underflows.
 */
export function logFisherP(count: number, covered: number, base: number, rows: number): number {
  const [a, b, c] = [count, covered - count, base - count];
  const d = rows - a - b - c;
  if (a === 0 || d === 0) return 0;
  // The terms shrink away from the expected count, so the tail that leads away from it is the one to sum.
  if (a * d > b * c) return Math.min(0, logUpperTail(a, b, c, d));
  return Math.log1p(-Math.exp(logUpperTail(b + 1, a - 1, d - 1, c + 1)));
}

/** The hypergeometric chance of the table [a b; c d], or of one with the same margins and a larger a. */
function logUpperTail(a: number, b: number, c: number, d: number): number {
  // Paired so that a table and its transpose give the same bits, and tie.
  const margins = logFactorial(a + b) + logFactorial(c + d) + (logFactorial(a + c) + logFactorial(b + d));
  const cells = logFactorial(a) + logFactorial(d) + (logFactorial(b) + logFactorial(c));
  let sum = 1;
  for (let term = 1, step = 0; term > NEGLIGIBLE * sum; step++) {
    term *= ((b - step) * (c - step)) / ((a + step + 1) * (d + step + 1));
    sum += term;
  }
  return margins - cells - logFactorial(a + b + c + d) + Math.log(sum);
}
