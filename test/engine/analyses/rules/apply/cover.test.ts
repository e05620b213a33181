import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitRows } from '../../../../../engine/analyses/rules/apply/holdout.ts';
import { randomFractions } from '../../../../../engine/random.ts';
import { adit } from '../../../../support/cli.ts';
import { hasShared, scratchFolder, shared } from '../../../../support/files.ts';
import { AS_TABLE, awkwardTables, fits, itemSets, LOOSELY, quotedCsv, run } from './tables.ts';

const scratch = scratchFolder();
const mine = (table, options) =>
  run('rules', scratch.write(quotedCsv(table)), { ...AS_TABLE, ...LOOSELY, target: table.names.at(-1), ...options });

/** Counts every rule afresh at every step. */
function plainCover(rules, sets) {
  const bar = Math.min(...rules.map(({ confidence }) => confidence));
  const steps = [];
  for (let [left, open] = [rules, sets]; ;) {
    const tried = left.map((rule) => {
      const met = open.filter((items) => fits(rule, items));
      const correct = met.filter((items) => items.has(rule.then)).length;
      return { rule, rows: met.length, correct, score: (correct * rule.count) / rule.covered };
    });
    const [best] = tried.sort((a, b) => b.score - a.score);
    if (!best?.correct) return steps;
    left = left.filter((rule) => rule !== best.rule);
    if (best.correct / best.rows < bar) continue;
    open = open.filter((items) => !fits(best.rule, items));
    const coverage = (sets.length - open.length) / sets.length;
    steps.push({ if: best.rule.if, then: best.rule.then, new_rows: best.rows, new_correct: best.correct, coverage });
  }
}

test('the lazy cover is the plain greedy one', async () => {
  const property = fc.asyncProperty(awkwardTables, async (table) => {
    const { rows } = await mine(table);
    expect(rows.cover).toMatchObject(plainCover(rows.rules, itemSets(table)));
  });
  await fc.assert(property, { seed: 2, numRuns: 80 });
});

test('so it is where items are rare, and are kept as lists', async () => {
  const random = randomFractions(3);
  const rows = Array.from({ length: 20_000 }, () => [300, 3, 2].map((values) => `v${Math.floor(values * random())}`));
  const table = { names: ['rare', 'common', 't'], rows };
  const found = (await mine(table, { minConfidence: 0.72, minCount: 12 })).rows;
  expect(found.cover.length).toBeGreaterThan(5);
  expect(found.cover).toMatchObject(plainCover(found.rules, itemSets(table)));
});

test('--max-cover cuts the list, and says so', async () => {
  const table = { names: ['a', 't'], rows: [...'xyz'].map((value) => [value, value]) };
  const { rows, said } = await mine(table, { maxCover: 2 });
  expect([rows.cover.length, said]).toEqual([2, expect.stringContaining('--max-cover')]);
  expect((await mine(table, { maxCover: 3 })).said).not.toContain('--max-cover');
});

test('a split is a partition that gives each class its share, and follows the seed', () => {
  const classes = fc.array(fc.integer({ min: -1, max: 3 }), { minLength: 30, maxLength: 200 });
  const property = fc.property(classes, fc.constantFrom(0.1, 0.3, 0.5, 0.9), (classes, fraction) => {
    const { kept, held } = splitRows(Int32Array.from(classes), fraction, 1);
    expect([...kept, ...held].sort((a, b) => a - b)).toEqual([...classes.keys()]);
    expect(held.length).toBe(Math.round(fraction * classes.length));
    for (const one of new Set(classes)) {
      const due = (classes.filter((other) => other === one).length * held.length) / classes.length;
      expect(Math.abs(held.filter((row) => classes[row] === one).length - due)).toBeLessThanOrEqual(1);
    }
  });
  fc.assert(property, { seed: 4 });
  const heldBy = (seed) => splitRows(new Int32Array(100), 0.3, seed).held;
  expect(heldBy(1)).toEqual(heldBy(1));
  expect(heldBy(1)).not.toEqual(heldBy(2));
  expect(() => splitRows(new Int32Array(2), 0.1, 1)).toThrow('leaves none to test on');
});

test('--holdout equals mining one part and applying the rules to the other', async () => {
  const property = fc.asyncProperty(awkwardTables, async ({ names, rows }) => {
    const classes = [...new Set(rows.map((cells) => cells.at(-1)))].filter((value) => value !== '?').sort();
    const split = splitRows(
      Int32Array.from(rows, (cells) => classes.indexOf(cells.at(-1))),
      0.3,
      7,
    );
    const [kept, held] = [split.kept, split.held].map((part) => ({ names, rows: [...part].map((row) => rows[row]) }));
    const [atOnce, mined] = [(await mine({ names, rows }, { holdout: 0.3, seed: 7 })).rows, (await mine(kept)).rows];
    fc.pre(mined.cover.length > 0);
    for (const name of ['rules', 'cover']) {
      const rules = scratch.write(JSON.stringify(mined[name]));
      const applied = (await run('apply', scratch.write(quotedCsv(held)), { ...AS_TABLE, rules })).rows;
      expect(atOnce[name]).toEqual(
        applied.rules.map(({ count, covered, confidence }, at) => ({
          ...mined[name][at],
          // Items that only held-out rows have still count among the rules tested.
          ...(name === 'rules' && { p_holm: expect.any(Number), p_bh: expect.any(Number) }),
          holdout_count: count,
          holdout_covered: covered,
          holdout_confidence: confidence,
        })),
      );
      if (name === 'cover')
        expect(atOnce.summary).toEqual([{ ...applied.summary[0], majority: atOnce.summary[0].majority }]);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('under --ones-only a zero in the target is a label', async () => {
  const rows = Array.from({ length: 20 }, (_, row) => [String(row % 2), String(row % 2)]);
  const { summary } = (await mine({ names: ['a', 't'], rows }, { onesOnly: true, holdout: 0.5 })).rows;
  expect(summary).toMatchObject([{ rows: 10, labelled: 10, covered: 5, accuracy: 1, baseline: 0.5 }]);
});

test.skipIf(!hasShared)('--table cover makes a covering set that is too costly to make unasked', async () => {
  const path = shared('data', 'mushrooms.csv');
  const unasked = await run('rules', path, { target: 'type', maxConditions: 4, all: true });
  expect([unasked.tables.cover, unasked.said]).toEqual([undefined, expect.stringContaining('--cover')]);
  const { stdout } = adit([
    'rules',
    path,
    ...'--target type --max-conditions 4 --all --table cover --format json'.split(' '),
  ]);
  expect(JSON.parse(stdout).at(-1)).toMatchObject({ coverage: 1, accuracy: 1 });
});
