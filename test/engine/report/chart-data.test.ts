import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { chartData } from '../../../engine/report/chart-data.ts';
import type { ChartSpec } from '../../../engine/report/charts.ts';
import { RunContext } from '../../../engine/run/context.ts';
import { InlineRunner } from '../../../engine/run/inline-runner.ts';
import { columnOf, fromRows } from '../../../engine/table/from-rows.ts';
import type { Cell, Column, Table } from '../../../engine/table/table.ts';

const context = new RunContext(new InlineRunner());
afterAll(() => context.close());

const chart = (table: Table, spec: Omit<ChartSpec, 'title'>) => chartData(table, { title: '', ...spec }, context);
const tableOf = (...columns: [string, Column['type'], Cell[]][]): Table => ({
  rowCount: columns[0][2].length,
  columns: columns.map((column) => columnOf(...column)),
});
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const sorted = (values: number[]) => values.toSorted((a, b) => a - b);
function quantile(values: number[], share: number) {
  const place = (values.length - 1) * share;
  const [below, above] = [Math.floor, Math.ceil].map((round) => sorted(values)[round(place)]);
  return below + (above - below) * (place % 1);
}
const PLAIN = {
  count: (values: number[]) => values.length,
  sum,
  mean: (values: number[]) => sum(values) / values.length,
  median: (values: number[]) => quantile(values, 0.5),
  least: (values: number[]) => Math.min(...values),
  greatest: (values: number[]) => Math.max(...values),
};

const number = fc.oneof(
  { weight: 8, arbitrary: fc.integer({ min: -40, max: 40 }).map((tenths) => tenths / 10) },
  fc.constantFrom(null, Infinity, -Infinity, 250),
);
const row = fc.record({ kind: fc.constantFrom('a', "b'", 'red', null), u: number, v: number });
type Row = typeof row extends fc.Arbitrary<infer Value> ? Value : never;
const rows = fc.array(row, { maxLength: 120, size: 'max' });
const aggregates = fc.constantFrom(...(Object.keys(PLAIN) as (keyof typeof PLAIN)[]));
const heads = [
  { name: 'kind', type: 'text' },
  { name: 'u', type: 'number' },
  { name: 'v', type: 'number' },
] as const;
const kindOf = ({ kind }: Row) => kind ?? '(missing)';
const finite = (rows: Row[], ...keys: ('u' | 'v')[]) =>
  rows.filter((row) => keys.every((key) => Number.isFinite(row[key])));
const vs = (rows: Row[]) => rows.map(({ v }) => Number(v));
const settings = { seed: 5, numRuns: 8 };

describe('against plain references', { timeout: 60_000 }, () => {
  test.each(['bar', 'line'] as const)('%s', (mark) =>
    fc.assert(
      fc.asyncProperty(rows, aggregates, async (all, aggregate) => {
        const axes = mark === 'bar' ? { x: 'kind' } : { x: 'u', color: 'kind' };
        const { points } = await chart(fromRows(heads, all), { mark, ...axes, y: 'v', aggregate });
        const valued = aggregate === 'count' ? all : finite(all, 'v');
        const usable = mark === 'bar' ? valued : finite(valued, 'u');
        expect(sum(points.map(({ count }) => count))).toBe(usable.length);
        for (const { x, y, color } of points) {
          const own = usable.filter((row) =>
            mark === 'bar' ? kindOf(row) === x : row.u === x && kindOf(row) === color,
          );
          expect(y).toBeCloseTo(PLAIN[aggregate](vs(own)), 9);
        }
      }),
      settings,
    ),
  );

  test('histogram', () =>
    fc.assert(
      fc.asyncProperty(rows, fc.integer({ min: 2, max: 100 }), fc.boolean(), async (all, bins, logX) => {
        const { points } = await chart(fromRows(heads, all), { mark: 'histogram', x: 'v', bins, logX });
        const values = vs(finite(all, 'v')).filter((value) => !logX || value > 0);
        expect(points.length).toBeLessThanOrEqual(bins);
        expect(sum(points.map(({ count }) => count))).toBe(values.length);
        for (const { x, x2, y } of points)
          expect(y).toBe(values.filter((v) => v >= Number(x) && v < Number(x2)).length);
      }),
      settings,
    ));

  test('box', () =>
    fc.assert(
      fc.asyncProperty(rows, async (all) => {
        const { points } = await chart(fromRows(heads, all), { mark: 'box', x: 'kind', y: 'v' });
        expect(sum(points.map(({ count }) => count))).toBe(finite(all, 'v').length);
        for (const { x, y, box } of points) {
          const values = sorted(vs(finite(all, 'v').filter((row) => kindOf(row) === x)));
          const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => quantile(values, share));
          const within = values.filter((v) => v >= q1 - 1.5 * (q3 - q1) && v <= q3 + 1.5 * (q3 - q1));
          const dots = values.length <= 20 ? values : values.filter((v) => !within.includes(v));
          expect(y).toBeCloseTo(median, 9);
          expect(box).toEqual({
            low: within[0],
            q1: expect.closeTo(q1, 9),
            q3: expect.closeTo(q3, 9),
            high: within.at(-1),
            dots,
          });
        }
      }),
      settings,
    ));

  test('heat map', () =>
    fc.assert(
      fc.asyncProperty(rows, aggregates, async (all, aggregate) => {
        const { points } = await chart(fromRows(heads, all), {
          mark: 'heatmap',
          x: 'u',
          y: 'kind',
          color: 'v',
          aggregate,
        });
        const usable = finite(aggregate === 'count' ? all : finite(all, 'v'), 'u');
        expect(sum(points.map(({ count }) => count))).toBe(usable.length);
        for (const { x, x2, y, color } of points) {
          const own = usable.filter(
            (row) => kindOf(row) === y && Number(row.u) >= Number(x) && Number(row.u) < Number(x2),
          );
          expect(color).toBeCloseTo(PLAIN[aggregate](vs(own)), 9);
        }
      }),
      settings,
    ));

  test('scatter', () =>
    fc.assert(
      fc.asyncProperty(rows, async (all) => {
        const { points } = await chart(fromRows(heads, all), { mark: 'scatter', x: 'u', y: 'v' });
        expect(points).toEqual(finite(all, 'u', 'v').map(({ u, v }) => ({ x: u, y: v, count: 1 })));
      }),
      settings,
    ));
});

describe('large and awkward tables', { timeout: 30_000 }, () => {
  const wave = upTo(20_000).map((at) => (at === 7777 ? 90 : at === 12_345 ? -90 : Math.sin(at)));
  const long = tableOf(
    ['x', 'integer', upTo(20_000)],
    ['y', 'number', wave],
    ['odd', 'boolean', upTo(20_000).map((at) => at % 2 === 1)],
  );

  test('a long line keeps its ends and its spikes', async () => {
    const { points, notes } = await chart(long, { mark: 'line', x: 'x', y: 'y' });
    expect(points.length).toBeLessThanOrEqual(1600);
    expect(points.map(({ x }) => x)).toEqual(expect.arrayContaining([0, 7777, 12_345, 19_999]));
    expect(notes[0]).toMatch(/^Thinned from 20,000 points/);
  });

  test.each([undefined, 'odd', 'y'])('a dense scatter is binned and loses no row, coloured by %s', async (color) => {
    const { points, notes } = await chart(long, { mark: 'scatter', x: 'x', y: 'y', color });
    expect(points.length).toBeLessThan(1000);
    expect(sum(points.map(({ count }) => count))).toBe(20_000);
    expect(points).toContainEqual(expect.objectContaining({ x: 7777, y: 90, count: 1 }));
    expect(notes[0]).toMatch(/^20,000 rows are binned/);
  });

  test('the categories that are left out are named', async () => {
    const table = tableOf(['item', 'text', upTo(40).map((at) => `i${at}`)], ['n', 'integer', upTo(40)]);
    const { x, notes } = await chart(table, { mark: 'bar', x: 'item', y: 'n' });
    expect(x.domain).toEqual(upTo(30).map((at) => `i${39 - at}`));
    expect(notes).toEqual(['"item" shows its top 30 values. Left out: "i9", "i8", "i7" and 7 others, in 10 rows.']);
  });

  test('says which rows cannot be drawn', async () => {
    const { notes } = await chart(tableOf(['v', 'number', [null, Infinity, 0, -1, 5]]), {
      mark: 'histogram',
      x: 'v',
      logX: true,
    });
    expect(notes.join('\n')).toMatch(/1 row .* missing.\n.*1 row .* infinite.*\n.*2 rows .* 0 or less/);
  });

  test('a list is its items or its length, and a missing value is no text', async () => {
    const table = tableOf(['l', 'list', [['a', '(missing)'], ['a'], []]]);
    const bars = await chart(table, { mark: 'bar', x: 'l' });
    expect(Object.fromEntries(bars.points.map(({ x, y }) => [x, y]))).toEqual({
      a: 2,
      '"(missing)"': 1,
      '(missing)': 1,
    });
    const sizes = await chart(table, { mark: 'histogram', x: 'l' });
    expect(sizes.points.map(({ x, y }) => [x, y])).toEqual([
      [-0.5, 1],
      [0.5, 1],
      [1.5, 1],
    ]);
  });

  test('dates are binned by the calendar', async () => {
    const day = {
      ...columnOf('day', 'text', ['2024-01-31', '2024-02-01', '2024-02-29', '2024-03-15']),
      holds: 'date' as const,
    };
    const { x, points } = await chart({ rowCount: 4, columns: [day] }, { mark: 'histogram', x: 'day', bins: 3 });
    expect(x.kind).toBe('time');
    expect(points.map(({ x, y }) => [x, y])).toEqual([1, 2, 1].map((count, month) => [Date.UTC(2024, month), count]));
  });

  test('several columns are series, without the rows that are set apart', async () => {
    const table = tableOf(
      ['t', 'integer', [1, 2, 1]],
      ['a', 'number', [1, 2, 9]],
      ['b', 'number', [3, 4, 9]],
      ['plain', 'boolean', [false, false, true]],
    );
    const { points } = await chart(table, { mark: 'line', x: 't', series: { b: 'B', a: 'A' }, unless: 'plain' });
    expect(points.map(({ x, y, color }) => `${color}${x}=${y}`)).toEqual(['B1=3', 'B2=4', 'A1=1', 'A2=2']);
  });

  test.each(['bar', 'line', 'scatter', 'histogram', 'box', 'heatmap'] as const)(
    '%s of no rows, and of one',
    async (mark) => {
      for (const values of [[], [0.5]]) {
        const { points } = await chart(tableOf(['v', 'number', values]), { mark, x: 'v', y: 'v' });
        expect(points).toHaveLength(values.length);
      }
    },
  );

  test('a column that is absent or does not fit is named', async () => {
    const table = tableOf(['kind', 'text', ['a']]);
    await expect(chart(table, { mark: 'bar', x: 'sort' })).rejects.toThrow(
      'no column "sort" to chart. The columns are "kind"',
    );
    await expect(chart(table, { mark: 'histogram', x: 'kind' })).rejects.toThrow('"kind" holds no numbers');
  });
});
