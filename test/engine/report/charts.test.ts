import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { analyses } from '../../../engine/analyses/list.ts';
import { compareTables } from '../../../engine/pipeline/compare/schema.ts';
import { chartData } from '../../../engine/report/chart-data.ts';
import { asDeclared, describeChart, LIGHT, plotOptions } from '../../../engine/report/charts.ts';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { inRun } from '../../support/duck.ts';

async function drawn(table, spec, columns = []) {
  const data = asDeclared(spec, await inRun((context) => chartData(table, spec, context)), columns);
  const svg = Plot.plot({
    ...plotOptions(Plot, spec, data, LIGHT, { titled: true }),
    document: parseHTML('<html></html>').document,
  });
  expect(svg.localName).toBe('svg');
  expect(String(svg) + describeChart(spec, data)).not.toMatch(/NaN|undefined|⚠/);
  return svg;
}

const CELLS = {
  integer: 2,
  number: 0.5,
  boolean: false,
  text: 'red',
  timestamp: '2020-03-04T05:06:07',
  list: ['a', 'b'],
};
const declared = [...analyses.flatMap(({ tables }) => tables), ...compareTables].flatMap(({ columns, charts = [] }) =>
  charts.map((chart) => [chart.title, { chart, columns }]),
);

test.each([...new Map(declared)])(
  '"%s" is drawn without a page, of one row and of none',
  async (title, { chart, columns }) => {
    const row = Object.fromEntries(columns.map(({ name, type, holds }) => [name, CELLS[holds ?? type]]));
    const svg = await drawn(fromRows(columns, [row]), chart);
    expect(svg.textContent).toContain(title);
    expect(svg.querySelectorAll('rect > title, circle > title').length).toBeGreaterThan(0);
    expect((await drawn(fromRows(columns, []), chart)).textContent).toContain('No rows to draw');
  },
);

const SHARES = [
  { name: 'rule', type: 'text', blank: '(no rule)' },
  { name: 'share', type: 'number', percent: true },
  { name: 'size', type: 'number' },
];

test.each([
  [{ mark: 'bar', x: 'rule', y: 'share' }, ['rule: (no rule)\nshare: 25.0 %', '20 %', '75.0 %']],
  [{ mark: 'bar', x: 'rule', y: 'share', aggregate: 'count' }, ['rule: a\nRows: 1']],
  [{ mark: 'scatter', x: 'share', y: 'size', logX: true }, ['share: 75.0 %\nsize: 0.5', '30%']],
  [{ mark: 'line', x: 'size', series: { share: 'A', size: 'B' } }, ['Left out: 1 row where "size" is missing.']],
])('a chart speaks of its columns and rows as a grid does: %j', async (spec, texts) => {
  const table = fromRows(SHARES, [
    { rule: 'a', share: 0.75, size: 0.5 },
    { rule: null, share: 0.25, size: null },
    { rule: 'b', share: 0.2, size: 2 },
  ]);
  const svg = await drawn(table, { title: '', ...spec }, SHARES);
  const all = [...svg.querySelectorAll('text, title')].map(({ textContent }) => textContent);
  expect(all).toEqual(expect.arrayContaining(texts));
});

test.each([
  ['sum', 2],
  ['mean', 1],
])('bars of the %s start at %d places, in the colours of the theme', async (aggregate, starts) => {
  const heads = [
    { name: 'k', type: 'text' },
    { name: 'c', type: 'text' },
    { name: 'v', type: 'number' },
  ];
  const table = fromRows(heads, [
    { k: 'a', c: 'blue', v: 1 },
    { k: 'a', c: 'red', v: 2 },
  ]);
  const bars = [
    ...(await drawn(table, { title: '', mark: 'bar', x: 'k', y: 'v', color: 'c', aggregate })).querySelectorAll('rect'),
  ];
  expect(new Set(bars.map((bar) => bar.getAttribute('x'))).size).toBe(starts);
  expect(new Set(bars.map((bar) => bar.getAttribute('y'))).size).toBe(3 - starts);
  expect(bars.map((bar) => bar.getAttribute('fill'))).toEqual(LIGHT.series.slice(0, 2));
});

test.each([
  ['2026-01-01T11:00:00', '2026-01-01T18:00:00', ['11:002026-01-01', '13:00']],
  ['2026-01-01T11:00:00', '2026-01-01T11:00:07', ['11:00:05']],
  ['2026-01-01T00:00:00', '2026-01-08T00:00:00', ['2026-01-05']],
  ['2026-01-01T00:00:00', '2026-08-01T00:00:00', ['2026-03']],
  ['2019-01-01T00:00:00', '2026-01-01T00:00:00', ['2023']],
])('times from %s to %s have the ticks %j', async (from, to, ticks) => {
  const table = fromRows([{ name: 't', type: 'text', holds: 'timestamp' }], [{ t: from }, { t: to }]);
  const svg = await drawn(table, { title: '', mark: 'line', x: 't' });
  expect([...svg.querySelectorAll('text')].map(({ textContent }) => textContent)).toEqual(
    expect.arrayContaining(ticks),
  );
});
