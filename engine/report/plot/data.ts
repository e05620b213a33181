import type { ChartSpec } from '../../analyses/contract.ts';

/** The category of the rows that have no value. */
export const MISSING = '(missing)';

/** A column as a chart sees it. A list is its items where categories are wanted, and its length where numbers are. */
export interface ChartColumn {
  name: string;
  kind: 'number' | 'time' | 'text' | 'list';
}

export interface Axis {
  /** A time is in milliseconds since 1970, UTC. */
  kind: 'category' | 'number' | 'time';
  label: string;
  /** The categories, in the order of drawing. */
  domain?: string[];
  /** The ends of the scale, where it must match another chart's. */
  range?: [number, number];
  /** Whether the numbers are whole. */
  whole?: boolean;
  /** Whether they are fractions that read as percentages. */
  percent?: boolean;
}

/** The whiskers end at the last values within 1.5 times the box's length. */
export interface Box {
  low: number;
  q1: number;
  q3: number;
  high: number;
  /** All of a few values, or else the furthest of those beyond the whiskers. */
  dots: number[];
}

/** A bar, dot, bin, cell, span or box (whose `y` is the median). `x2` and `y2` end a bin, and are not in it. */
export interface ChartPoint {
  x: number | string;
  y: number | string;
  x2?: number;
  y2?: number;
  color?: number | string;
  /** How many rows it stands for. */
  count: number;
  box?: Box;
}

export interface Outline {
  name: string;
  dashes?: string;
  path: [x: number, y: number][];
}

/** A table reduced to what one chart draws: some thousands of points at most, as plain JSON. */
export interface ChartData {
  x: Axis;
  y: Axis;
  color?: Axis;
  points: ChartPoint[];
  /** Closed curves over a scatter, which then has one scale for both axes. */
  outlines?: Outline[];
  /** What was left out, thinned or binned. Show them with the chart. */
  notes: string[];
}

export interface Drawn {
  spec: ChartSpec;
  data: ChartData;
}
