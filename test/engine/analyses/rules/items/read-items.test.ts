import { expect, test } from 'vitest';
import { generate } from '../../../../../engine/pipeline/generate.ts';
import { analyse, csv } from '../../../../support/analysis.ts';
import { adit } from '../../../../support/cli.ts';
import { scratchFolder } from '../../../../support/files.ts';

const scratch = scratchFolder();
const tableOf = (names, rows, cellsOf) =>
  scratch.write(csv([names, ...Array.from({ length: rows }, (_, row) => cellsOf(row))]));
const countsOf = ({ frequencies }, name) =>
  frequencies.filter(({ column }) => column === name).map(({ value, count }) => `${value}: ${count}`);

const people = tableOf(['id', 'age', 'rating', 'debt', 'adult'], 80, (row) => [
  `p${row}`,
  row,
  row % 11,
  row < 64 ? 0 : 100 * row,
  row < 20 ? 'no' : 'yes',
]);

test('bins columns of many numbers by equal frequency, and says which', async () => {
  const found = await analyse('rules', people, { minCount: 2 });
  expect(countsOf(found, 'age')).toEqual([
    'under 20: 20',
    '20 to under 40: 20',
    '40 to under 60: 20',
    '60 or more: 20',
  ]);
  expect(countsOf(found, 'debt')).toEqual(['under 5000: 64', '5000 or more: 16']);
  expect(countsOf(found, 'rating')).toHaveLength(11);
  expect(found.notes).toContain('Binned by equal frequency, into at most 4 bins: "age", "debt".');
  expect(found.rules).toContainEqual(expect.objectContaining({ if: ['age=under 20'], then: 'adult=no', count: 20 }));
  expect(found.frequencies.filter(({ item }) => /^(age=[u2]|adult=no)/.test(item))).toMatchObject([
    { type: 'integer', from: null, below: 20 },
    { type: 'integer', from: 20, below: 40 },
    { type: 'boolean', from: null, below: null },
  ]);
});

test.each([
  [{ bins: 2 }, 'age', ['under 40: 40', '40 or more: 40']],
  [{ binning: 'width', bins: 10 }, 'debt', ['under 5000: 64', '5000 to under 7200: 8', '7200 or more: 8']],
  [{ cuts: ['age=18:65:200'] }, 'age', ['under 18: 18', '18 to under 65: 47', '65 to under 200: 15']],
  [{ cuts: ['rating=5'], binning: 'none' }, 'rating', ['under 5: 38', '5 or more: 42']],
])('bins with %j', async (options, column, counts) => {
  expect(countsOf(await analyse('rules', people, options), column)).toEqual(counts);
});

test('--binning none keeps every number', async () => {
  expect(countsOf(await analyse('rules', people, { binning: 'none' }), 'age')).toHaveLength(80);
});

test('a missing number is in no bin', async () => {
  const path = tableOf(['n', 'a'], 30, (row) => [row < 10 ? 'NA' : row, 1]);
  expect(countsOf(await analyse('rules', path, { bins: 2 }), 'n')).toEqual(['under 20: 10', '20 or more: 10']);
});

test('--cuts takes commas, and may be repeated', () => {
  const { stdout } = adit(['rules', people, '--cuts', 'age=18,40', '--cuts', 'debt=-1:0.5', '--table', 'frequencies']);
  expect(stdout).toContain('age=18 to under 40');
  expect(stdout).toContain('debt=-1 to under 0.5');
});

test('warns of an identifier, which --ignore leaves out', async () => {
  expect((await analyse('rules', people)).notes).toMatch(/column "id" looks like an identifier.*--ignore "id"/);
  const found = await analyse('rules', people, { ignore: ['id', 'rating'], target: 'adult' });
  expect([...new Set(found.frequencies.map(({ column }) => column))]).toEqual(['age', 'debt', 'adult']);
  expect(new Set(found.rules.map(({ then }) => then))).toEqual(new Set(['adult=no', 'adult=yes']));
  expect(found.notes).not.toContain('identifier');
});

test('warns of numbers that are not binned because one is not plain', async () => {
  const path = tableOf(['price', 'a'], 40, (row) => [row === 7 ? 'free' : row % 20, 1]);
  expect((await analyse('rules', path)).notes).toContain('column "price" is not binned, since "free" is not a plain');
});

test.each([
  [{ cuts: ['18'] }, '--cuts cannot be "18": write a column and its cuts'],
  [{ cuts: ['age=young'] }, '--cuts cannot be "age=young"'],
  [{ cuts: ['age=40:18'] }, 'each cut must be above the one before'],
  [{ cuts: ['age=1', 'age=2'] }, 'that column has cuts already'],
  [{ cuts: ['size=1'] }, '--cuts names "size", which is not a column'],
  [{ cuts: ['id=1'] }, 'column "id" holds "p0", but --cuts needs numbers'],
  [{ ignore: ['size'] }, '--ignore names "size", which is not a column'],
  [{ ignore: ['age'], target: 'age' }, '"age" is the --target'],
  [{ as: 'baskets', ignore: ['age'] }, '--ignore is for tables'],
])('refuses %j', async (options, message) => {
  await expect(analyse('rules', people, options)).rejects.toThrow(message);
});

test.each(['Café noir', 'cafe\u0301 noir', 'café\u00a0noir'])('warns that %j looks like another item', async (twin) => {
  const { notes, frequencies } = await analyse('rules', scratch.write(`café noir,a\n${twin},A\n`), { as: 'baskets' });
  expect(frequencies).toHaveLength(4);
  expect(notes).toContain('differ only in case, spacing or Unicode form. They count as different items');
});

test('a repeated item counts once, so no confidence exceeds 1', async () => {
  const { frequencies, rules } = await analyse('rules', scratch.write('a,a,b\na\n'), { all: true, minConfidence: 0 });
  expect(frequencies).toMatchObject([
    { item: 'a', column: null, count: 2, type: null },
    { item: 'b', count: 1 },
  ]);
  expect(rules.map(({ confidence }) => confidence).sort()).toEqual([0.5, 1]);
});

test('generated baskets hold their planted rules, as lines or as pairs, on any threads', async () => {
  const options = { rows: 5000, items: 300, meanSize: 6, seed: 3 };
  const textOf = (given) => [...generate('baskets', given).chunks].join('');
  const text = textOf(options);
  expect(textOf(options)).toBe(text);
  expect(textOf({ ...options, seed: 4 })).not.toBe(text);
  const baskets = text.trim().split('\n');
  const pairs = baskets.flatMap((line, row) => line.split(',').map((item) => [row, item]));
  expect(baskets).toHaveLength(5000);
  expect(pairs.length / 5000).toBeCloseTo(6, 0);

  const found = await analyse('rules', scratch.write(text));
  const planted = generate('baskets', options).notes[0].message.match(/item\d+ → item\d+/g);
  expect(planted).toHaveLength(5);
  expect(found.rules.map((rule) => `${rule.if} → ${rule.then}`)).toEqual(expect.arrayContaining(planted));
  for (const content of [text, csv([['order_id', 'product'], ...pairs])]) {
    const { rules, frequencies } = await analyse('rules', scratch.write(content), {}, 3);
    expect([rules, frequencies]).toEqual([found.rules, found.frequencies]);
  }
});
