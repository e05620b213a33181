import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correct } from '../../../../engine/analyses/rules/measures/corrections.ts';
import { logFisherP } from '../../../../engine/analyses/rules/measures/fisher.ts';
import { SCORES } from '../../../../engine/analyses/rules/measures/measures.ts';
import { runAnalysisOn } from '../../../../engine/pipeline/run-analysis.ts';
import { InlineRunner } from '../../../../engine/run/inline-runner.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';
import { bruteRules, itemsOf, ruleLines, tables } from './brute-force.ts';

const scratch = scratchFolder();
const plain = { as: 'table', header: false, binning: 'none' };
const mine = (cells, options, threads = 1) =>
  analyse('rules', scratch.write(csv(cells), 'in.csv'), { ...plain, ...options }, threads);
const smallTables = tables({
  rows: fc.integer({ min: 5, max: 60 }),
  columns: fc.integer({ min: 3, max: 7 }),
  values: [1, 2, 2, 3],
  missing: true,
});

test.each([
  [1, 250],
  [3, 10],
])('--top is the start of the whole ranking, for every measure, on %i threads', async (threads, numRuns) => {
  const queries = fc.record({
    by: fc.constantFrom(...Object.keys(SCORES)),
    maxConditions: fc.integer({ min: 1, max: 6 }),
    minConfidence: fc.constantFrom(0, 0, 0.6, 1),
    all: fc.boolean(),
    target: fc.constantFrom(undefined, 'c2'),
  });
  const uncorrected = ({ rules }) => rules.map(({ p_holm, p_bh, ...rule }) => rule);
  await fc.assert(
    fc.asyncProperty(smallTables, queries, fc.constantFrom(1, 2, 7, 40), async (cells, query, top) => {
      const whole = uncorrected(await mine(cells, query));
      expect(uncorrected(await mine(cells, { ...query, top }, threads))).toEqual(whole.slice(0, top));
      const scores = whole.map((rule) => (query.by === 'p' ? -rule.p : (rule[query.by] ?? -1)));
      expect(scores).toEqual(scores.toSorted((a, b) => (a === b ? 0 : b - a)));
    }),
    { numRuns },
  );
});

/** Threads that take turns, so that each knows of other rules, and has another bar, when it gets a slice of a branch. */
class TakingTurns extends InlineRunner {
  threads = 3;
  async run({ task, shared, partitions }, deliver) {
    const workers = [0, 1, 2].map(() => task.prepare(shared, { checkpoint() {} }));
    for (const [at, partition] of partitions.entries()) {
      deliver(at, structuredClone(workers[at % 3](partition)), { worker: at % 3, start: 0, end: 0 });
    }
  }
}

test('--top does not depend on what each thread has seen so far', async () => {
  const by = fc.constantFrom('count', 'confidence', 'leverage');
  await fc.assert(
    fc.asyncProperty(smallTables, by, fc.constantFrom(3, 7, 40), fc.boolean(), async (cells, by, top, all) => {
      const options = { ...plain, by, top, all, maxConditions: 3, minConfidence: 0.6 };
      const request = { analysis: 'rules', inputs: [scratch.write(csv(cells), 'in.csv')], options };
      const { tables } = await runAnalysisOn(new TakingTurns(), request);
      expect(toRows(tables.rules)).toEqual((await mine(cells, options)).rules);
    }),
    { numRuns: 150 },
  );
});

test('required and excluded items filter the rules, and change nothing else', async () => {
  const picks = fc.array(fc.nat(), { maxLength: 2 });
  const constraints = fc.record({ requireIf: picks, excludeIf: picks, requireThen: picks, excludeThen: picks });
  await fc.assert(
    fc.asyncProperty(
      smallTables,
      constraints,
      fc.boolean(),
      fc.constantFrom(100, 60),
      async (cells, picked, all, percent) => {
        const names = [...new Set(itemsOf(cells).flat()), ...cells[0].map((_, at) => `c${at + 1}`)];
        const given = Object.fromEntries(
          Object.entries(picked).map(([key, places]) => [key, places.map((at) => names[at % names.length])]),
        );
        const is = (item) => (name) => item === name || item.startsWith(`${name}=`);
        const expected = bruteRules(itemsOf(cells), { maxConditions: 4, percent, all }).filter(
          (rule) =>
            given.requireIf.every((name) => rule.if.some((item) => is(item)(name))) &&
            !rule.if.some((item) => given.excludeIf.some(is(item))) &&
            (given.requireThen.length === 0 || given.requireThen.some(is(rule.then))) &&
            !given.excludeThen.some(is(rule.then)),
        );
        const { rules } = await mine(cells, { ...given, maxConditions: 4, minConfidence: percent / 100, all });
        expect(ruleLines(rules)).toEqual(ruleLines(expected));
      },
    ),
    { numRuns: 200 },
  );
});

const repeated = (counts) => Object.entries(counts).flatMap(([row, times]) => Array(times).fill([...row]));

test('the measures of a 2 × 2 table', async () => {
  const { rules, notes } = await mine(repeated({ xy: 3, xn: 1, zy: 1, zn: 3 }), { target: 'c2=y', minConfidence: 0.5 });
  expect(rules).toHaveLength(1);
  expect(rules[0]).toMatchObject({
    if: ['c1=x'],
    count: 3,
    covered: 4,
    lift: 1.5,
    leverage: 0.125,
    conviction: 2,
    odds_ratio: 9,
  });
  expect(rules[0].p).toBeCloseTo(17 / 70, 14);
  expect(rules[0].p_holm).toBeCloseTo(34 / 70, 14);
  expect(notes).toContain('all 2 that are possible');
});

test('an empty cell makes conviction and the odds ratio infinite, never negative', async () => {
  const { rules } = await mine(repeated({ xy: 3, zy: 1, zn: 3 }), { target: 'c2=y' });
  expect(rules).toMatchObject([{ conviction: Infinity, odds_ratio: Infinity }]);
});

test('the rules counted as tested are all that could be formed', async () => {
  const everyRow = ['a', 'b', 'c'].flatMap((x) => [0, 1].flatMap((y) => [0, 1].map((z) => [x, y, z])));
  for (const maxConditions of [1, 2, 9]) {
    const { rules, notes } = await mine(everyRow, { maxConditions, minConfidence: 0, all: true });
    expect(notes).toContain(`all ${rules.length} that are possible`);
  }
});

test("Fisher's p equals the sum in whole numbers", () => {
  const choose = (n, k) => (k < 0 || k > n ? 0n : k === 0 ? 1n : (choose(n - 1, k - 1) * BigInt(n)) / BigInt(k));
  const cell = fc.oneof(fc.nat(3), fc.nat(150));
  fc.assert(
    fc.property(cell, cell, cell, cell, (a, b, c, d) => {
      let ways = 0n;
      for (let count = a; count <= a + b; count++) ways += choose(a + c, count) * choose(b + d, a + b - count);
      const expected = Math.log(Number(ways)) - Math.log(Number(choose(a + b + c + d, a + b)));
      expect(logFisherP(a, a + b, a + c, a + b + c + d)).toBeCloseTo(expected, 9);
    }),
  );
});

test('the corrections follow their definitions, with the unlisted rules at p = 1', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.double({ min: 1e-9, max: 1, noNaN: true }), fc.constantFrom(0.001, 0.02)), {
        maxLength: 12,
      }),
      fc.nat(20),
      (listed, unlisted) => {
        const all = [...listed, ...Array(unlisted).fill(1)].sort((a, b) => a - b);
        const distinct = [...new Set(listed)];
        const times = Int32Array.from(distinct, (p) => listed.filter((other) => other === p).length);
        const { holm, bh } = correct(Float64Array.from(distinct, Math.log), times, all.length);
        distinct.forEach((p, at) => {
          const rank = all.indexOf(p);
          expect(holm[at]).toBeCloseTo(
            Math.min(1, Math.max(...all.slice(0, rank + 1).map((q, j) => q * (all.length - j)))),
            10,
          );
          expect(bh[at]).toBeCloseTo(Math.min(1, ...all.map((q, j) => (q * all.length) / (j + 1)).slice(rank)), 10);
        });
      },
    ),
  );
});

test('a search that explodes stops at the limit, and says what to tighten', async () => {
  const options = { maxConditions: 30, all: true, maxResults: 5000 };
  await expect(mine([Array(40).fill(1), Array(40).fill(1)], options, 2)).rejects.toThrow(
    /no result, at the limit of 5,000 rules.*lower --max-conditions, drop --all.*--max-results/,
  );
});

test('an item that is in no row gets those of its column', async () => {
  await expect(
    mine(
      [
        ['x', 1],
        ['y', 0],
      ],
      { requireIf: ['c1=z'] },
    ),
  ).rejects.toThrow('--require-if "c1=z" is in no row. The items include "c1=x", "c1=y"');
});
