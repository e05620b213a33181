import type { ChartSpec } from '../../analyses/contract.ts';
import { counted, formatPercent, grouped } from '../../words.ts';
import type { Axis, ChartData, ChartPoint } from './data.ts';
import { MARKS } from './marks.ts';

/** Whole numbers in full, and others to four digits or to the unit. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return Number(value.toPrecision(3)).toExponential();
  // A confidence of 1 means no exception, so nothing less may round to it.
  if (value > 0.9999 && value < 1) return '0.9999';
  return size >= 1000 ? grouped(Math.round(value)) : String(Number(value.toPrecision(4)));
}

/** For ticks and the ends of narrow bins, which are round and must differ. */
export const exactPercent = (fraction: number): string => `${Number((fraction * 100).toPrecision(12))} %`;

export function valueText({ kind, whole, percent }: Axis, value: number | string, end?: number): string {
  if (typeof value === 'string') return value;
  const figure = percent ? formatPercent : numberText;
  const text = (value: number): string =>
    kind === 'time' ? new Date(value).toISOString().replace(/(T00:00:00)?\.000Z|Z/, '') : figure(value);
  if (end === undefined) return text(value);
  if (whole && end - value === 1) return text(Math.ceil(value));
  return [value, end].map(text(value) !== text(end) ? text : percent ? exactPercent : String).join(' to ');
}

type Field = [label: string, text: (point: ChartPoint) => string];

export function fieldsOf({ mark }: ChartSpec, { x, y, color, points }: ChartData): Field[] {
  const fields: Field[] = [[x.label, (point) => valueText(x, point.x, point.x2)]];
  if (mark === 'box') {
    const parts = {
      low: 'Lower whisker',
      q1: 'First quartile',
      y: 'Median',
      q3: 'Third quartile',
      high: 'Upper whisker',
    };
    for (const [part, label] of Object.entries(parts)) {
      fields.push([label, (point) => valueText(y, { ...point.box, y: point.y }[part as keyof typeof parts] ?? '')]);
    }
  } else fields.push([y.label, (point) => valueText(y, point.y, point.y2)]);
  if (color) fields.push([color.label, (point) => valueText(color, point.color ?? '')]);
  const countShown = y.label === 'Rows' || color?.label === 'Rows';
  if (!countShown && points.some(({ count }) => count > 1)) fields.push(['Rows', ({ count }) => grouped(count)]);
  return fields;
}

/** The chart as a table of text, for those who cannot see it. */
export function chartRows(spec: ChartSpec, data: ChartData): { head: string[]; rows: string[][] } {
  const fields = fieldsOf(spec, data);
  return {
    head: fields.map(([label]) => label),
    rows: data.points.map((point) => fields.map(([, text]) => text(point))),
  };
}

const POINTS_TOLD = 8;

/** The chart in a few sentences: all its values if they are few, and else their range. */
export function describeChart(spec: ChartSpec, data: ChartData): string {
  const { x, y, color, points, notes } = data;
  const head = `${spec.title}. ${MARKS[spec.mark].title} of ${y.label} by ${x.label}${color ? ` and ${color.label}` : ''}`;
  if (points.length === 0) return [`${head}, with nothing to draw.`, ...notes].join(' ');
  if (points.length <= POINTS_TOLD) {
    const values = chartRows(spec, data).rows.map((row) => row.join(', '));
    return [`${head}: ${values.join('; ')}.`, ...notes].join(' ');
  }
  const ranges = (['x', 'y', 'color'] as const).flatMap((channel) => {
    const axis = data[channel];
    if (!axis) return [];
    if (axis.domain) return `${axis.label} has ${counted(axis.domain.length, 'category', 'categories')}`;
    const ends = points.flatMap((point) => [point[channel], { x: point.x2, y: point.y2, color: undefined }[channel]]);
    const values = ends.filter((value) => typeof value === 'number');
    return `${axis.label} runs from ${valueText(axis, Math.min(...values))} to ${valueText(axis, Math.max(...values))}`;
  });
  return [`${head}, with ${counted(points.length, 'mark')}: ${ranges.join('; ')}.`, ...notes].join(' ');
}
