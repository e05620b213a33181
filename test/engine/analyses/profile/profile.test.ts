import fc from 'fast-check';
import { expect, test } from 'vitest';
import { profileParquet, sqlToParquet } from '../../../../engine/table/duck/duck.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { inRun } from '../../../support/duck.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();

const profileOf = (query) =>
  inRun(async (context) => {
    const path = context.scratchFile('.parquet');
    await sqlToParquet(query, {}, path, context);
    return (await profileParquet(path, context)).columns;
  });

test('describes each column, and lists its commonest values', async () => {
  const table = [
    ['n', 'word', 'day', 'ok'],
    [2, 'b', '2020-03-04', 'yes'],
    [10, 'a', '', 'no'],
    ['NA', 'b', '2019-01-31', 'yes'],
  ];
  const { columns, histograms, summary } = await analyse('profile', scratch.write(csv(table)));
  expect(columns.map(Object.values)).toEqual([
    ['n', 'integer', 1, 2, '2', '10', 6, '██'],
    ['word', 'text', 0, 2, 'a', 'b', null, '█▄'],
    ['day', 'date', 1, 2, '2019-01-31', '2020-03-04', null, '██'],
    ['ok', 'boolean', 0, 2, 'false', 'true', null, '▄█'],
  ]);
  expect(histograms.slice(2, 4).map(({ value, count }) => `${value} ${count}`)).toEqual(['b 2', 'a 1']);
  expect(summary).toBe('3 rows and 4 columns, 2 of them with missing values.');
});

test('agrees with a plain count of any numbers', async () => {
  const numbers = [
    fc.integer({ min: -30, max: 30 }).map((n) => n / 10),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  ];
  const column = fc.oneof(...numbers.map((number) => fc.array(number, { minLength: 30, maxLength: 60 })));
  const property = fc.asyncProperty(column, async (values) => {
    const [found] = await profileOf(`SELECT unnest([${values.map((value) => `'${value}'::DOUBLE`)}])`);
    const [least, greatest] = [Math.min(...values), Math.max(...values)];
    expect(found).toMatchObject({ distinct: new Set(values).size, least: `${least}`, greatest: `${greatest}` });
    const mean = values.reduce((sum, value) => sum + value / values.length, 0);
    expect(Math.abs(found.mean - mean)).toBeLessThanOrEqual(1e-14 * Math.max(-least, greatest));
    const holds = ({ value, from, to }, x) => (value ? x === +value : x >= +from && x < +to);
    const counts = found.histogram.map((bar) => values.filter((x) => holds(bar, x)).length);
    expect(found.histogram.map(({ count }) => count)).toEqual(counts);
    expect(counts.reduce((a, b) => a + b)).toBe(values.length);
    expect(counts.length).toBeLessThanOrEqual(12);
  });
  await fc.assert(property, { numRuns: 25 });
});

test.each([
  ["DATE '2020-01-15' + range::INTEGER", { from: '2020-01-01', to: '2020-02-01', count: 17 }],
  ["DATE '1950-06-01' + 200 * range::INTEGER", { from: '1940-01-01', to: '1960-01-01', count: 18 }],
  ["TIMESTAMP '2020-01-15 10:07:00' + range * INTERVAL 1 MINUTE", { from: '2020-01-15T10:00:00', count: 23 }],
  ["if(range = 0, DATE '-infinity', DATE '2020-01-15' + range::INTEGER)", { to: '2020-02-01', count: 17 }],
  ["if(range = 0, '-inf'::DOUBLE, range)", { from: '0', to: '50', count: 50 }],
  ['9007199254740993000 + range', { count: 300 }],
  ["['a', 'b']", { value: 'a & b', count: 300 }],
])('the first bar of %s', async (sql, bar) => {
  const [{ histogram }] = await profileOf(`SELECT ${sql} FROM range(300)`);
  expect(histogram[0]).toMatchObject(bar);
});

test('the columns of a wide table are described as in a narrow one', async () => {
  const kinds = ['range', "['a', range::VARCHAR]", "DATE '2020-03-04' + range::INT"];
  const cells = Array.from({ length: 1002 }, (_, at) => `${at % 100 > 1 ? 'NULL::INT' : kinds[at % 3]} AS c${at}`);
  const isFilled = (_, at) => at % 100 <= 1;
  const wide = await profileOf(`SELECT ${cells} FROM range(3)`);
  expect(wide.filter(isFilled)).toEqual(await profileOf(`SELECT ${cells.filter(isFilled)} FROM range(3)`));
});
