import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkCells } from '../../../../../engine/analyses/rules/order/limits.ts';
import { CancelledError } from '../../../../../engine/errors.ts';
import { generateFile } from '../../../../../engine/pipeline/generate.ts';
import { runAnalysis } from '../../../../../engine/pipeline/run-analysis.ts';
import { randomFractions } from '../../../../../engine/random.ts';
import { analyse, csv } from '../../../../support/analysis.ts';
import { hasShared, scratchFolder, shared } from '../../../../support/files.ts';
import { linesOf, plainOrder, transposed } from './reference.ts';

const scratch = scratchFolder();
const order = (text, options = {}, threads = 1) => analyse('order', scratch.write(text, 'in.csv'), options, threads);
const asTable = { as: 'table', header: false, separator: ',' };
const tuples = (rows) => rows.map((row) => Object.values(row).slice(0, 4));
const methods = fc.constantFrom('minus', 'heaviest', 'conformity');

/** Skewed values, so that some items are common and some rare, with missing cells and repeated rows. */
function grids(rows, columns, values) {
  const shares = fc.constantFrom(0, 0.1, 0.7);
  return fc.tuple(rows, columns, values, shares, shares, fc.nat()).map(([height, width, kinds, gaps, twins, seed]) => {
    const random = randomFractions(seed);
    const cell = () => (random() < gaps ? null : (kinds === 2 ? '' : 'v') + Math.floor(random() ** 2 * kinds));
    const grid = [];
    while (grid.length < height) {
      const twin = random() < twins && grid[Math.floor(random() * grid.length)];
      grid.push(twin || Array.from({ length: width }, cell));
    }
    return grid;
  });
}
const textOf = (grid) => csv(grid.map((cells) => cells.map((cell) => cell ?? '?')));
const upTo = (max) => fc.integer({ min: 1, max });

describe('equals the definition', () => {
  test.each([
    ['on small tables, full of ties', grids(upTo(12), upTo(5), fc.constantFrom(1, 2, 3)), 200],
    ['at the edges of blocks', grids(fc.constantFrom(127, 128, 129, 257), upTo(20), fc.constantFrom(2, 5, 90)), 20],
    ['on rows longer than a sweep', grids(upTo(40), fc.constantFrom(248, 249, 300), fc.constantFrom(1, 2)), 8],
    ['on enough rows to be packed again', grids(fc.constant(1300), fc.constant(4), fc.constant(150)), 6],
  ])('%s', async (_, tables, numRuns) => {
    const property = fc.asyncProperty(tables, methods, async (grid, method) => {
      const { rows, columns } = await order(textOf(grid), { ...asTable, method });
      expect(tuples(rows)).toEqual(plainOrder(linesOf(grid), method));
      expect(tuples(columns)).toEqual(plainOrder(linesOf(transposed(grid)), method));
    });
    await fc.assert(property, { numRuns });
  });

  test('with --ones-only', async () => {
    const property = fc.asyncProperty(grids(upTo(40), upTo(9), fc.constant(2)), methods, async (grid, method) => {
      const { rows, columns } = await order(textOf(grid), { ...asTable, method, onesOnly: true });
      const ones = grid.map((cells) => cells.map((cell) => (cell === '1' ? cell : null)));
      expect(tuples(rows)).toEqual(plainOrder(linesOf(ones), method));
      expect(tuples(columns)).toEqual(plainOrder(linesOf(transposed(ones)), method));
    });
    await fc.assert(property);
  });

  test('on baskets, whose columns are the items', async () => {
    const basket = fc.array(fc.constantFrom(...'abcdefgh'), { minLength: 1, maxLength: 5 });
    const inputs = fc.array(basket, { minLength: 1, maxLength: 60, size: 'max' });
    const property = fc.asyncProperty(inputs, methods, async (baskets, method) => {
      const { rows, columns } = await order(csv(baskets), { as: 'baskets', method });
      const names = [...new Set(baskets.flat())].sort();
      const grid = baskets.map((items) => names.map((name) => (items.includes(name) ? '1' : null)));
      expect(tuples(rows)).toEqual(plainOrder(linesOf(grid), method));
      expect(tuples(columns)).toEqual(plainOrder(linesOf(transposed(grid)), method));
      expect(columns.map(({ name }) => name)).toEqual(columns.map(({ column }) => names[column - 1]));
    });
    await fc.assert(property);
  });

  test.skipIf(!hasShared).each([1, 2, 5])('on spect.csv, on %i threads', async (threads) => {
    const { rows } = await analyse('order', shared('data/spect.csv'), {}, threads);
    const expected = readFileSync(shared('expected/spect-minus-order.csv'), 'utf8').replaceAll('\r', '');
    expect(csv([Object.keys(rows[0]), ...tuples(rows)])).toBe(expected);
  });
});

const pets = 'kind,size\ncat,small\ncat,small\nemu,large\ncat,large\n';

test('lists the same outliers under any method, with their rarest items', async () => {
  const emu = { row: 3, weight: 3, typicality: 3 / 5, rarest: ['kind=emu', 'size=large'], rarest_count: 1 };
  const minus = await order(pets, { header: true, outliers: 1 });
  expect(minus.outliers).toEqual([{ ...emu, position: 1 }]);
  expect(minus.summary).toBe('4 rows and 2 columns, with a kernel of 3 rows and 2 columns.');
  const heaviest = await order(pets, { header: true, outliers: 1, method: 'heaviest' });
  expect(heaviest.outliers).toEqual([{ ...emu, position: 4 }]);
});

describe('the tables for drawing', () => {
  const shades = (matrix, when, measure) => matrix.filter((tile) => tile.order === when).map((tile) => tile[measure]);

  test('are cell for cell when small', async () => {
    const binary = await order('a,b,c\n1,1,0\n1,1,0\n0,0,1\n');
    expect(shades(binary.matrix, 'before', 'present')).toEqual([1, 1, 0, 1, 1, 0, 0, 0, 1]);
    expect(shades(binary.matrix, 'after', 'present')).toEqual([1, 0, 0, 0, 1, 1, 0, 1, 1]);
    expect(binary.curve).toEqual(binary.rows);
    const { matrix } = await order(pets, { header: true });
    expect(shades(matrix, 'after', 'commonness')).toEqual([1 / 3, 1, 1, 1, 1, 1, 1, 1]);
  });

  test('are bounded when large, and lose no cell', async () => {
    const [grid] = fc.sample(grids(fc.constant(1234), fc.constant(130), fc.constant(2)), 1);
    const { matrix, curve, rows } = await order(textOf(grid), asTable);
    expect(matrix).toHaveLength(2 * 200 * 100);
    const area = (tile) => (tile.last_row - tile.first_row + 1) * (tile.last_column - tile.first_column + 1);
    const ones = matrix.reduce((sum, tile) => sum + tile.present * area(tile), 0);
    expect(ones).toBeCloseTo(2 * grid.flat().filter((cell) => cell === '1').length);
    expect(curve.length).toBeLessThanOrEqual(501);
    expect(curve).toEqual(expect.arrayContaining([rows[0], rows.find(({ kernel }) => kernel), rows.at(-1)]));
  });
});

describe('large inputs', () => {
  async function generated(rows, columns) {
    const path = scratch.path(`${rows}x${columns}.csv`);
    await generateFile('binary', { rows, columns, rules: 0 }, path);
    return path;
  }

  test.each([1, 2])('report progress, and stop at a cancel, in the middle of a partition on %i', async (threads) => {
    const controller = new AbortController();
    const onProgress = ({ label, fraction }) =>
      label === 'Ordering' && fraction > 0 && fraction < 0.5 && controller.abort();
    const request = { analysis: 'order', inputs: [await generated(300_000, 30)], threads };
    await expect(runAnalysis(request, { signal: controller.signal, onProgress })).rejects.toThrow(CancelledError);
  });

  test('are refused past the limit, which spares conformity, and twins under minus', async () => {
    const inputs = [await generated(700_000, 3)];
    const run = (method) => runAnalysis({ analysis: 'order', inputs, options: { method } });
    await expect(run('heaviest')).rejects.toThrow(/700,000 rows.* at most 686,802 .*--method conformity/);
    for (const method of ['conformity', 'minus']) expect((await run(method)).tables.rows.rowCount).toBe(700_000);
  });

  test('are refused before a weight could overflow', () => {
    expect(() => checkCells('a.csv', 2e8, 'minus')).toThrow(/at most 100,000,000. Use --method conformity/);
    expect(() => checkCells('a.csv', 2 ** 31, 'conformity')).toThrow(/at most 500,000,000. Order a sample/);
  });
});
