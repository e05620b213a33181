import { expect, test } from 'vitest';
import { layOut } from '../../renderer/views/rules/graph-layout.ts';
import { boundText, parseBound } from '../../renderer/widgets/filter/filters.ts';
import { formatNumber, formatProbability } from '../../renderer/widgets/format.ts';

test('a typed percentage is exactly the share that it names', () => {
  for (let tenths = 0; tenths <= 1000; tenths++) {
    expect(parseBound(String(tenths / 10), true)).toBe(tenths / 1000);
    expect(boundText(tenths / 1000, true)).toBe(String(tenths / 10));
  }
  expect(['', '1e-9', '1,5'].map((text) => parseBound(text))).toEqual([undefined, 1e-9, NaN]);
});

test('infinite measures and tiny p values stay readable', () => {
  expect(formatNumber(Infinity)).toBe('∞');
  expect([0, 1e-300, 0.00042, 0.049].map(formatProbability)).toEqual(['< 1e-300', '1.0e-300', '4.2e-4', '0.049']);
});

test.each([1, 10, 50])('a graph of %i rules is the same each time, fits, and hides no label', (length) => {
  const rules = Array.from({ length }, (_, at) => ({ if: [`a${at % 17}`, `b${at % 7}`], then: `c${at % 3}` }));
  const draw = () => layOut(rules, () => 130, 760, 220);
  const { nodes, links, height } = draw();
  expect(draw().nodes).toEqual(nodes);
  expect(links).toHaveLength(3 * length);
  expect(
    nodes.filter(({ x, y, width }) => !(x >= width / 2 && x <= 760 - width / 2 && y >= 10 && y <= height - 10)),
  ).toEqual([]);
  const overlap = (a, b) => a !== b && Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < a.height;
  expect(nodes.filter((a) => nodes.some((b) => overlap(a, b)))).toEqual([]);
});
