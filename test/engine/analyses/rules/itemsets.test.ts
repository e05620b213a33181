import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomFractions } from '../../../../engine/random.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { adit } from '../../../support/cli.ts';
import { scratchFolder } from '../../../support/files.ts';
import { countSubsets, itemsOf, tables } from './brute-force.ts';

const scratch = scratchFolder();
const mine = (baskets, options, threads = 1) =>
  analyse('itemsets', scratch.write(csv(baskets), 'in.csv'), { as: 'baskets', ...options }, threads);
const lines = ({ itemsets }) => itemsets.map(({ items, count }) => `${items.toSorted().join(' ')}: ${count}`).sort();
const upTo = (length, prefix = 'i') => Array.from({ length }, (_, at) => `${prefix}${at}`);

function bruteItemsets(baskets, { kind, minCount }) {
  const frequent = new Map([...countSubsets(baskets)].filter(([key, count]) => key && count >= minCount));
  const absorbed = new Set();
  for (const [key, count] of kind === 'frequent' ? [] : frequent) {
    for (const left of key.split(' ')) {
      const subset = key
        .split(' ')
        .filter((item) => item !== left)
        .join(' ');
      if (kind === 'maximal' || frequent.get(subset) === count) absorbed.add(subset);
    }
  }
  return [...frequent].filter(([key]) => !absorbed.has(key)).map(([key, count]) => ({ items: key.split(' '), count }));
}

test.each([
  [
    'small tables',
    { rows: fc.integer({ min: 1, max: 70 }), columns: fc.integer({ min: 1, max: 7 }), values: [1, 2, 2, 3] },
    1,
    250,
  ],
  ['small tables, on three threads', { rows: fc.constant(40), columns: fc.constant(6), values: [1, 2, 3] }, 3, 12],
  ['tables with rare values', { rows: fc.constant(3000), columns: fc.constant(5), values: [2, 9, 2000, 3000] }, 1, 12],
])('the itemsets of %s are those of the definition', async (_, shape, threads, numRuns) => {
  const queries = fc.record({
    kind: fc.constantFrom('frequent', 'closed', 'maximal'),
    minCount: fc.constantFrom(1, 1, 2, 4, 9),
    maxSize: fc.constantFrom(undefined, undefined, 1, 2, 3, 5),
  });
  await fc.assert(
    fc.asyncProperty(tables({ ...shape, missing: true }), queries, async (cells, query) => {
      const whole = bruteItemsets(itemsOf(cells), query);
      const itemsets = whole.filter(({ items }) => items.length <= (query.maxSize ?? Infinity));
      const options = { ...query, as: 'table', header: false, binning: 'none' };
      const result = await mine(cells, options, threads);
      expect(lines(result)).toEqual(lines({ itemsets }));
      expect(result.summary.includes('hides larger ones')).toBe(itemsets.length < whole.length);
      expect((await mine(cells, { ...options, count: true })).total).toEqual([{ itemsets: String(itemsets.length) }]);
    }),
    { numRuns },
  );
});

describe('inputs that break other tools', () => {
  const times = (count, basket) => Array(count).fill(basket);

  test('7 baskets of 25 meet a support of 0.28', async () => {
    const baskets = [...times(7, ['a', 'b']), ...times(18, ['c'])];
    expect(lines(await mine(baskets, { minSupport: 0.28 }))).toEqual(['a b: 7', 'a: 7', 'b: 7', 'c: 18']);
    expect(lines(await mine(baskets, { minCount: 18 }))).toEqual(['c: 18']);
  });

  test('a support of 0 gives nothing that never occurs', async () => {
    expect(lines(await mine([['a'], ['b']], { minSupport: 0 }))).toEqual(['a: 1', 'b: 1']);
  });

  test('a repeated item counts once', async () => {
    expect(lines(await mine([['a', 'a', 'b'], ['a']], {}))).toEqual(['a b: 1', 'a: 2', 'b: 1']);
  });

  test('there is no hidden limit on size', async () => {
    const { itemsets } = await mine(times(2, upTo(15)), {});
    expect([itemsets.length, itemsets.at(-1).size]).toEqual([2 ** 15 - 1, 15]);
  });

  test('30 baskets of 50 items, mostly alike', async () => {
    const random = randomFractions(1);
    const baskets = upTo(30).map(() => upTo(50).filter((_, at) => at < 36 || random() < 0.9));
    const { itemsets: closed } = await mine(baskets, { kind: 'closed', minCount: 2 });
    const { itemsets: maximal } = await mine(baskets, { kind: 'maximal', minCount: 2 });
    expect(closed.length).toBeGreaterThan(maximal.length);
    expect(closed).toEqual(expect.arrayContaining(maximal));
    await expect(mine(baskets, { minCount: 2 })).rejects.toThrow(/limit of 2,000,000 itemsets.*--kind closed/);
  });

  test('one basket of 3,000 items ends at the limit, and can still be counted', async () => {
    const baskets = [...upTo(17_000).map((_, at) => [`s${at % 100}`]), upTo(3000)];
    await expect(mine(baskets, {})).rejects.toThrow('The search stopped, with no result');
    expect((await mine(baskets, { kind: 'closed' })).itemsets).toHaveLength(101);
    expect((await mine(baskets, { count: true })).total).toEqual([{ itemsets: String(2n ** 3000n - 1n + 100n) }]);
  });
});

test.each([1, 3])('the limit is exact on %i threads', async (threads) => {
  const baskets = upTo(12).map((left) => upTo(12).filter((item) => item !== left));
  expect((await mine(baskets, { maxResults: 4094 }, threads)).itemsets).toHaveLength(4094);
  await expect(mine(baskets, { maxResults: 4093 }, threads)).rejects.toThrow('limit of 4,093 itemsets');
});

test('--count prints only the number', () => {
  expect(adit(['itemsets', scratch.write('a,b,c\na,b\n'), '--as', 'baskets', '--count']).stdout).toBe('7\n');
});

test('baskets of one item each, read as a table, get the option that reads them rightly', async () => {
  expect((await mine([['a'], ['b']], { as: undefined })).notes).toContain('pass --as baskets');
});
