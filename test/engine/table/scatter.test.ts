import { expect, test } from 'vitest';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { scatter } from '../../../engine/table/scatter.ts';

const axes = { x: 'x', y: 'y', color: 'color' };
const columns = Object.keys(axes).map((name) => ({ name, type: 'number' as const }));
const plot = (rows) => scatter(fromRows(columns, rows), Int32Array.from(rows.keys()), axes);

test('few rows are a point each, less those that have no place', () => {
  const point = { x: 1, y: 2, color: 3 };
  expect(plot([point, { ...point, x: null }, { ...point, color: Infinity }])).toEqual({
    points: [{ ...point, count: 1 }],
    rowCount: 1,
    binned: false,
  });
});

test('many rows are binned with none lost, and a lone one keeps its place', () => {
  const rows = Array.from({ length: 50_000 }, (_, at) => ({ x: (at % 997) / 2000, y: 1, color: at % 5 }));
  const lone = { x: 1, y: 1, color: 9 };
  const { points, binned } = plot([...rows, lone]);
  expect(binned).toBe(true);
  expect(points.length).toBeLessThan(100);
  expect(points.reduce((sum, { count }) => sum + count, 0)).toBe(50_001);
  expect(points.reduce((sum, { count, color }) => sum + count * color, 0)).toBeCloseTo(100_009);
  expect(points).toContainEqual({ ...lone, count: 1 });
});
