import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binLabel, parseBinLabel } from '../../../../../engine/analyses/rules/items/bin-label.ts';
import { chooseCuts, roundestCut } from '../../../../../engine/analyses/rules/items/choose-cuts.ts';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
const ascending = (member, constraints) =>
  fc.uniqueArray(member, constraints).map((numbers) => numbers.toSorted((a, b) => a - b));

test.each([
  [19, 23, 20],
  [31, 38, 35],
  [20, 21, 21],
  [0.29, 0.31, 0.3],
  [-3, 800, 0],
  [0, 0.07, 0.05],
  [-27, -12, -20],
  [870, 1400, 1000],
])('the roundest cut above %d and up to %d is %d', (lower, upper, cut) => {
  expect(roundestCut(lower, upper)).toBe(cut);
});

test('a cut parts any two numbers', () => {
  fc.assert(
    fc.property(ascending(finite, { minLength: 2, maxLength: 2 }), ([lower, upper]) => {
      const cut = roundestCut(lower, upper);
      expect(lower < cut && cut <= upper).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

test('a label gives its range back exactly', () => {
  const bound = fc.oneof(finite, fc.constantFrom(-Infinity, Infinity));
  fc.assert(
    fc.property(ascending(bound, { minLength: 2, maxLength: 2 }), (range) => {
      expect(parseBinLabel(binLabel(range))).toEqual(range);
    }),
  );
});

test.each(['under way', '5', 'two or more', '9 to under 3', 'under '])('%j is no bin', (text) => {
  expect(parseBinLabel(text)).toBeUndefined();
});

test('equal frequency cuts at the gap nearest to each quantile', () => {
  const counts = fc.array(fc.constantFrom(1, 1, 2, 3, 50), { minLength: 2, maxLength: 30 });
  fc.assert(
    fc.property(counts, fc.integer({ min: 2, max: 9 }), (counts, bins) => {
      const numbers = counts.map((_, at) => at);
      const rowsBelow = (cut) => counts.slice(0, cut).reduce((sum, count) => sum + count, 0);
      const nearest = Array.from({ length: bins - 1 }, (_, at) => {
        const distance = (cut) => Math.abs(rowsBelow(cut) * bins - rowsBelow(Infinity) * (at + 1));
        return numbers.slice(1).toSorted((a, b) => distance(a) - distance(b))[0];
      });
      expect(chooseCuts({ numbers, counts }, 'frequency', bins)).toEqual([...new Set(nearest)]);
    }),
  );
});

test('equal width groups the values as exact arithmetic does', () => {
  const tenths = ascending(fc.integer({ min: -50, max: 50 }), { minLength: 2, maxLength: 60 });
  fc.assert(
    fc.property(tenths, fc.integer({ min: 2, max: 10 }), (whole, bins) => {
      const numbers = whole.map((tenth) => tenth / 10);
      const cuts = chooseCuts({ numbers, counts: numbers.map(() => 1) }, 'width', bins);
      const binOf = (value) => Math.min(bins - 1, Math.floor(((value - whole[0]) * bins) / (whole.at(-1) - whole[0])));
      const filled = [...new Set(whole.map(binOf))];
      expect(numbers.map((number) => cuts.filter((cut) => cut <= number).length)).toEqual(
        whole.map((value) => filled.indexOf(binOf(value))),
      );
    }),
    { numRuns: 500 },
  );
});
