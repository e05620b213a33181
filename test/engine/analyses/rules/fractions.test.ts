import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareFractions, leastCountFor } from '../../../../engine/analyses/rules/fractions.ts';

test('the least count is the exact ceiling, for any decimal and any number of rows', () => {
  const decimal = fc
    .integer({ min: 1, max: 15 })
    .chain((digits) => fc.tuple(fc.bigInt(0n, 10n ** BigInt(digits)), fc.constant(digits)));
  fc.assert(
    fc.property(decimal, fc.oneof(fc.nat(1000), fc.nat()), ([top, digits], total) => {
      const bottom = 10n ** BigInt(digits);
      const expected = Number((top * BigInt(total) + bottom - 1n) / bottom);
      expect(leastCountFor(Number(`${top}e-${digits}`))(total)).toBe(expected);
    }),
    { numRuns: 2000 },
  );
  expect(leastCountFor(1e-320)(5)).toBe(1);
});

test('fractions that doubles cannot tell apart are still ordered', () => {
  const n = 2_000_000_000;
  expect(compareFractions(n - 1, n, n - 2, n - 1)).toBeGreaterThan(0);
  expect(compareFractions(n / 2, n, 1, 2)).toBe(0);
});
