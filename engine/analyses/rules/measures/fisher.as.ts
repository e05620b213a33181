// AssemblyScript. Fisher's exact test, which for large tables sums thousands of terms.

/** A term this small beside the sum so far no longer shows in it. */
const NEGLIGIBLE = 1e-13;

/** Past 20 by Stirling's series, whose next term is then below 10⁻¹⁴. */
function logFactorial(n: f64): f64 {
  if (n <= 20) {
    let product = 1.0;
    for (; n > 1; n--) product *= n;
    return Math.log(product);
  }
  const inverse = 1 / (n * n);
  const series = (1.0 / 12 - inverse * (1.0 / 360 - inverse * (1.0 / 1260 - inverse / 1680))) / n;
  return (n + 0.5) * Math.log(n) - n + 0.9189385332046728 + series;
}

/** The hypergeometric chance of the table [a b; c d], or of one with the same margins and a larger a. */
function logUpperTail(a: f64, b: f64, c: f64, d: f64): f64 {
  // Paired so that a table and its transpose give the same bits, and tie.
  const margins = logFactorial(a + b) + logFactorial(c + d) + (logFactorial(a + c) + logFactorial(b + d));
  const cells = logFactorial(a) + logFactorial(d) + (logFactorial(b) + logFactorial(c));
  const first = margins - cells - logFactorial(a + b + c + d);
  let sum = 1.0;
  // Two terms for one division. In plain form: term *= b-- * c-- / (++a * ++d); sum += term.
  for (let term = 1.0; term > NEGLIGIBLE * sum; a += 2, b -= 2, c -= 2, d += 2) {
    const secondBottom = (a + 2) * (d + 2), secondTop = (b - 1) * (c - 1);
    const share = (b * c) / ((a + 1) * (d + 1) * secondBottom);
    sum += term * (share * (secondBottom + secondTop));
    term *= share * secondTop;
  }
  return first + Math.log(sum);
}

export function logFisherP(count: f64, covered: f64, base: f64, rows: f64): f64 {
  const a = count, b = covered - count, c = base - count, d = rows - a - b - c;
  if (a == 0 || d == 0) return 0;
  // The terms shrink away from the expected count, so the tail that leads away from it is the one to sum.
  if (a * d > b * c) return min(0, logUpperTail(a, b, c, d));
  return Math.log1p(-Math.exp(logUpperTail(b + 1, a - 1, d - 1, c + 1)));
}
