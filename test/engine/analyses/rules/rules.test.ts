import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateFile } from '../../../../engine/pipeline/generate.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';
import { bruteRules, itemsOf, ruleLines, tables } from './brute-force.ts';

const scratch = scratchFolder();
const mine = (text, options = {}, threads = 1) => analyse('rules', scratch.write(text, 'in.csv'), options, threads);
const sentences = ({ rules }) => rules.map((rule) => `${rule.if.join(' & ')} > ${rule.then} (${rule.count})`);

const queries = (maxConditions) =>
  fc.record({
    maxConditions,
    minCount: fc.constantFrom(1, 1, 2, 5),
    percent: fc.constantFrom(100, 100, 90, 70, 50, 7, 0),
    all: fc.boolean(),
    target: fc.constantFrom(undefined, undefined, 'c1', 'c2'),
  });
const optionsOf = ({ percent, ...query }) => ({
  ...query,
  minConfidence: percent / 100,
  header: false,
  as: 'table',
  binning: 'none',
});

describe('properties', () => {
  test('the tuned path equals the textbook method, at the edges of words, blocks and partitions', async () => {
    // 12 columns make lines of 24 bytes, so a byte range ends near row 1,365; a counting block ends at row 8,192.
    const rows = fc.constantFrom(1, 31, 32, 33, 63, 64, 65, 511, 512, 513, 1365, 1366, 2731, 8191, 8192, 8193);
    const table = tables({ rows, columns: fc.constantFrom(2, 12), values: [2] });
    const form = fc.tuple(fc.constantFrom('\n', '\r\n'), fc.boolean(), fc.integer({ min: 1, max: 5 }));
    await fc.assert(
      fc.asyncProperty(table, queries(fc.constant(1)), form, async (cells, query, [lineEnd, finalNewline, threads]) => {
        const text = finalNewline ? csv(cells, lineEnd) : csv(cells, lineEnd).trimEnd();
        const tuned = await mine(text, optionsOf(query), threads);
        const textbook = await mine(text, { ...optionsOf(query), method: 'textbook' });
        expect([tuned.rules, tuned.frequencies]).toEqual([textbook.rules, textbook.frequencies]);
      }),
      { numRuns: 60 },
    );
  });

  test.each([
    [
      'small tables',
      { rows: fc.integer({ min: 1, max: 70 }), columns: fc.integer({ min: 2, max: 7 }), values: [1, 2, 2, 3, 5] },
      6,
      250,
    ],
    [
      'tables with rare values',
      { rows: fc.constant(3000), columns: fc.constant(5), values: [2, 9, 2000, 3000] },
      3,
      12,
    ],
    ['wide tables', { rows: fc.constant(9), columns: fc.constant(270), values: [2] }, 1, 3],
  ])('the rules of %s are those of the definition', async (_, shape, longest, numRuns) => {
    const query = queries(fc.integer({ min: 1, max: longest }));
    await fc.assert(
      fc.asyncProperty(tables({ ...shape, missing: true }), query, async (cells, query) => {
        const { rules } = await mine(csv(cells), optionsOf(query));
        expect(ruleLines(rules)).toEqual(ruleLines(bruteRules(itemsOf(cells), query)));
      }),
      { numRuns },
    );
  });
});

test('a rule carries its measures', async () => {
  const { rules } = await mine('a,b\n1,1\n1,1\n1,0\n0,0\n', { minConfidence: 0.6, target: 'b' });
  expect(rules).toMatchObject([
    { if: ['a=0'], then: 'b=0', count: 1, support: 0.25, confidence: 1, lift: 2 },
    { if: ['a=1'], then: 'b=1', count: 2, support: 0.5, confidence: 2 / 3, lift: 4 / 3 },
  ]);
});

test.each([
  [7, 25, 0.28],
  [7, 100, 0.07],
])('%i rows of %i meet a support and a confidence of %f', async (count, rows, share) => {
  const text = `a,b\n${'x,y\n'.repeat(count)}${'x,z\n'.repeat(rows - count)}`;
  const options = { header: true, all: true, target: 'b', minSupport: share, minConfidence: share };
  expect(sentences(await mine(text, options))).toContain(`a=x > b=y (${count})`);
  expect(sentences(await mine(text, { ...options, minSupport: share + 1e-12 }))).toHaveLength(1);
  expect(sentences(await mine(text, { ...options, minConfidence: share + 1e-12 }))).toHaveLength(1);
});

test('a constant column is reported once, and concluded only with --all', async () => {
  const text = 'a,k\n0,1\n1,1\n';
  const result = await mine(text);
  expect(result).toMatchObject({ rules: [], constants: [{ column: 'k', value: '1' }] });
  expect(result.notes).toContain('Constant in every row: "k"');
  expect(sentences(await mine(text, { all: true }))).toEqual(['a=0 > k=1 (1)', 'a=1 > k=1 (1)']);
});

test('a stray 2 deep in a 0/1 file is a third value', async () => {
  const { frequencies } = await mine(`a,b\n${'0,1\n1,0\n'.repeat(30_000)}2,1\n${'0,1\n'.repeat(30_000)}`, {}, 3);
  expect(frequencies.map(({ item, count }) => `${item}: ${count}`)).toEqual([
    'a=0: 60000',
    'a=1: 30000',
    'a=2: 1',
    'b=0: 30000',
    'b=1: 60001',
  ]);
});

describe('--ones-only', () => {
  test.each([
    ['a,b\n1,1\n0,1\n0,0\n', 'a=1 > b=1 (1)'],
    ['a,b\n1.0,1.0\n0.0,1.0\n0.0,0.0\n', 'a=1 > b=1 (1)'],
    ['a,b\nTRUE,Yes\nFALSE,Yes\nFALSE,No\n', 'a=true > b=Yes (1)'],
  ])('makes no item of a zero in %j', async (text, rule) => {
    expect(sentences(await mine(text, { onesOnly: true, header: true }))).toEqual([rule]);
  });

  test('names the first column of quantities, and the option for them', async () => {
    const text = 'a,b,c\n1,7,2\n0,2,0\n0,0,0\n';
    await expect(mine(text, { onesOnly: true })).rejects.toThrow(/column "b" holds "2".*--nonzero/);
    expect(sentences(await mine(text, { nonzero: true, target: 'b' }))).toEqual(['a=1 > b=1 (1)', 'c=1 > b=1 (1)']);
  });
});

test('an unknown target gets the names of the columns', async () => {
  await expect(mine('a,b\n1,0\n', { target: 'x' })).rejects.toThrow(
    '--target "x" is not a column. Choose one of "a", "b"',
  );
});

test('the rules planted in a generated table are found, with their contrapositives and no others', async () => {
  const path = scratch.path('generated.csv');
  const { notes } = await generateFile('binary', { rows: 3000, columns: 16, seed: 5 }, path);
  const planted = [...notes[0].message.matchAll(/(c\d+)=1 → (c\d+)=1/g)];
  expect(planted).toHaveLength(4);
  const { rules } = await analyse('rules', path);
  expect(rules.map((rule) => `${rule.if} > ${rule.then}`).sort()).toEqual(
    planted.flatMap(([, a, b]) => [`${a}=1 > ${b}=1`, `${b}=0 > ${a}=0`]).sort(),
  );
});
