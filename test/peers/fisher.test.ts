import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logFisherP } from '../../engine/analyses/rules/measures/fisher.ts';
import { pythonWith } from '../support/python.ts';

const SCRIPT = `
import json, sys
from scipy.stats import fisher_exact
print(json.dumps([fisher_exact([[a, b], [c, d]], alternative="greater").pvalue for a, b, c, d in json.load(sys.stdin)]))
`;

test("Fisher's p agrees with SciPy's to 7 digits, up to four million rows", () => {
  const cell = fc.oneof(fc.nat(5), fc.nat(300), fc.nat(20_000));
  // Large tables close to independence, where p is neither 0 nor 1 and the sum is longest.
  const nearChance = fc
    .tuple(fc.integer({ min: 1e4, max: 1e6 }), fc.integer({ min: 1e4, max: 1e6 }), fc.integer({ min: -600, max: 2000 }))
    .map(([left, right, excess]) => [left + excess, right, left, right]);
  const tables = fc.sample(fc.oneof(fc.tuple(cell, cell, cell, cell), nearChance), 1500);
  const expected = JSON.parse(
    execFileSync(pythonWith(['scipy']), ['-c', SCRIPT], { input: JSON.stringify(tables), encoding: 'utf8' }),
  );
  expect(expected.filter((p) => p > 1e-200 && p < 0.99).length).toBeGreaterThan(500);
  tables.forEach(([a, b, c, d], at) => {
    const p = Math.exp(logFisherP(a, a + b, a + c, a + b + c + d));
    expect(Math.abs(p - expected[at]), String([a, b, c, d])).toBeLessThanOrEqual(1e-7 * expected[at] + 1e-290);
  });
});
