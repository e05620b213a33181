import type * as Observable from '@observablehq/plot';
import type { ChartSpec } from '../../analyses/contract.ts';
import type { ChartData, ChartPoint } from './data.ts';
import { fieldsOf, valueText } from './describe.ts';
import { aggregateOf } from './marks.ts';
import type { ChartTheme } from './theme.ts';

interface Drawing {
  Plot: typeof Observable;
  spec: ChartSpec;
  data: ChartData;
  theme: ChartTheme;
  /** The height of one category, where they run down the side. */
  band: number;
}

const THICKEST_BAR = 26;
const MOST_DOTTED = 60;

/** Means and the like do not add up, so their bars stand side by side. */
export function barsPerBand(spec: ChartSpec, { color }: ChartData): number {
  const stacked = spec.mark !== 'bar' || ['count', 'sum'].includes(aggregateOf(spec));
  return stacked ? 1 : (color?.domain?.length ?? 1);
}

export function shapesOf({ Plot, spec, data, theme, band }: Drawing): Observable.Markish[] {
  const { points } = data;
  const fields = fieldsOf(spec, data);
  const title = (point: ChartPoint): string =>
    fields.map(([label, text]) => (label ? `${label}: ${text(point)}` : text(point))).join('\n');
  // The scale is named, or a category called "red" would be taken for that colour.
  const fill = data.color ? ({ value: 'color', scale: 'color' } as const) : theme.series[0];
  const lanes = barsPerBand(spec, data);
  const inset = Math.max(band * 0.14, (band - THICKEST_BAR * lanes) / 2);
  const slim = { insetTop: inset, insetBottom: inset };

  switch (spec.mark) {
    case 'bar': {
      const bar = { x: 'y', y: 'x', fill, title };
      if (lanes > 1) {
        const step = (band - 2 * inset) / lanes;
        return (data.color?.domain ?? []).map((name, at) =>
          Plot.barX(
            points.filter(({ color }) => color === name),
            { ...bar, insetTop: inset + at * step, insetBottom: inset + (lanes - at - 1) * step },
          ),
        );
      }
      const totals = (data.x.domain ?? []).map((name) => {
        const values = points.filter(({ x }) => x === name).map(({ y }) => Number(y));
        const sum = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
        return { name, end: sum(values.filter((value) => value > 0)), text: valueText(data.y, sum(values)) };
      });
      return [
        Plot.barX(points, { ...bar, ...slim }),
        Plot.text(totals, { x: 'end', y: 'name', text: 'text', textAnchor: 'start', dx: 5, fill: theme.text }),
      ];
    }
    case 'line': {
      const ends = [Math.min, Math.max].map((end) => end(...points.map(({ x }) => Number(x))));
      const guide = { x: Plot.identity, y: Plot.identity };
      const name = {
        ...guide,
        text: () => spec.diagonal,
        textAnchor: 'end',
        dx: -10,
        dy: -6,
        fill: theme.quiet,
      } as const;
      return [
        spec.diagonal
          ? [Plot.line(ends, { ...guide, stroke: theme.quiet, strokeDasharray: '4 4' }), Plot.text([ends[1]], name)]
          : null,
        Plot.line(points, { x: 'x', y: 'y', stroke: fill, z: data.color ? 'color' : null }),
        points.length <= MOST_DOTTED ? Plot.dot(points, { x: 'x', y: 'y', fill, r: 3, title }) : null,
      ];
    }
    case 'scatter': {
      const most = Math.max(...points.map(({ count }) => count));
      const sized = { value: ({ count }: ChartPoint) => 2 + 4 * Math.sqrt(count / most), scale: null };
      const outlines = (data.outlines ?? []).map(({ path, dashes }) =>
        Plot.line(path, { stroke: theme.text, strokeDasharray: dashes }),
      );
      return [
        Plot.dot(points, { x: 'x', y: 'y', fill, fillOpacity: 0.75, r: most > 1 ? sized : 3, title }),
        ...outlines,
      ];
    }
    case 'histogram':
      return [Plot.rectY(points, { x1: 'x', x2: 'x2', y: 'y', fill, insetRight: 1, title })];
    case 'box': {
      const at = (part: 'low' | 'q1' | 'q3' | 'high') => (point: ChartPoint) => point.box?.[part];
      const dots = points.flatMap(({ x, box }) => box?.dots.map((value) => ({ x, value })) ?? []);
      return [
        Plot.ruleY(points, { y: 'x', x1: at('low'), x2: at('high'), stroke: theme.quiet }),
        Plot.barX(points, { y: 'x', x1: at('q1'), x2: at('q3'), fill, fillOpacity: 0.5, ...slim, title }),
        Plot.tickX(points, { y: 'x', x: 'y', stroke: theme.text, strokeWidth: 2, ...slim, title }),
        Plot.dot(dots, { y: 'x', x: 'value', r: 2, fill: theme.text, fillOpacity: 0.6 }),
      ];
    }
    case 'heatmap': {
      const ends = { x2: data.x.domain ? undefined : 'x2', y2: data.y.domain ? undefined : 'y2' };
      return [Plot.rect(points, { x1: 'x', y1: 'y', ...ends, fill, inset: 0.5, title })];
    }
    case 'timeline': {
      const edge = { stroke: theme.background, strokeWidth: 0.3 };
      return [Plot.barX(points, { x1: 'x', x2: 'x2', y: 'y', fill, ...slim, ...edge, title })];
    }
  }
}
