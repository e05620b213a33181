import { InputError } from '../errors.ts';
import { quoted } from '../words.ts';
import { columnNamed } from './filter.ts';
import type { Table } from './table.ts';

/** The names of three columns of numbers. */
export type Axes = Record<'x' | 'y' | 'color', string>;

/** One row, or the means of the `count` rows in a bin. */
export type Point = Record<keyof Axes | 'count', number>;

export interface Scatter {
  points: Point[];
  /** The rows that the points stand for: those whose three numbers are finite. */
  rowCount: number;
  binned: boolean;
}

const MOST_SINGLE_POINTS = 2000;
const BINS_ACROSS = 90;
const BINS_UP = 36;

/** Points for a scatter plot of `rows`: never more than a few thousand, however many the rows. */
export function scatter(table: Table, rows: Int32Array, axes: Axes): Scatter {
  const [xs, ys, colors] = [axes.x, axes.y, axes.color].map((name) => numbersOf(table, name));
  const drawn = rows.filter((row) => Number.isFinite(xs[row] + ys[row] + colors[row]));
  if (drawn.length <= MOST_SINGLE_POINTS) {
    const points = Array.from(drawn, (row) => ({ x: xs[row], y: ys[row], color: colors[row], count: 1 }));
    return { points, rowCount: drawn.length, binned: false };
  }
  const [across, up] = [binning(xs, drawn, BINS_ACROSS), binning(ys, drawn, BINS_UP)];
  const sums = Array.from({ length: BINS_ACROSS * BINS_UP }, () => ({ x: 0, y: 0, color: 0, count: 0 }));
  for (let at = 0; at < drawn.length; at++) {
    const row = drawn[at];
    const sum = sums[across(xs[row]) * BINS_UP + up(ys[row])];
    sum.x += xs[row];
    sum.y += ys[row];
    sum.color += colors[row];
    sum.count++;
  }
  const points = sums
    .filter(({ count }) => count > 0)
    .map(({ x, y, color, count }) => ({ x: x / count, y: y / count, color: color / count, count }));
  return { points, rowCount: drawn.length, binned: true };
}

function numbersOf(table: Table, name: string): ArrayLike<number> {
  const column = columnNamed(table, name, 'plot');
  if (column.type === 'integer' || column.type === 'number') return column.values;
  throw new InputError(`Column ${quoted(name)} holds no numbers to plot. Choose another.`);
}

/** Bins of equal width between the least value and the greatest. */
function binning(values: ArrayLike<number>, rows: Int32Array, bins: number): (value: number) => number {
  let [least, greatest] = [Infinity, -Infinity];
  for (let at = 0; at < rows.length; at++) {
    least = Math.min(least, values[rows[at]]);
    greatest = Math.max(greatest, values[rows[at]]);
  }
  const width = (greatest - least) / bins || 1;
  return (value) => Math.min(bins - 1, Math.floor((value - least) / width));
}
