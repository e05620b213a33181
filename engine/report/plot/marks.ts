import type { ChartSpec } from '../../analyses/contract.ts';
import type { ChartColumn } from './data.ts';

export const CHANNELS = ['x', 'y', 'color'] as const;
export type Channel = (typeof CHANNELS)[number];
type Aggregate = NonNullable<ChartSpec['aggregate']>;

/** A quantity is a number or a time. `either` takes a quantity as such, and anything else as categories. */
export interface Role {
  title: string;
  takes: 'category' | 'number' | 'quantity' | 'either';
  optional?: boolean;
  /** Whether it may have a logarithmic scale. */
  log?: boolean;
}

export interface Mark extends Partial<Record<Channel, Role>> {
  title: string;
  /** The channel whose values are aggregated, and how by default. Without a column there, rows are counted. */
  aggregates?: { channel: Channel; by: Aggregate };
  binned?: boolean;
}

export const DEFAULT_BINS = 30;
export const MOST_BINS = 100;

export const AGGREGATES: Record<Aggregate, string> = {
  count: 'Count',
  sum: 'Sum',
  mean: 'Mean',
  median: 'Median',
  least: 'Least',
  greatest: 'Greatest',
};

const color: Role = { title: 'Colour', takes: 'category', optional: true };
const across: Role = { title: 'X', takes: 'quantity', log: true };

export const MARKS: Record<ChartSpec['mark'], Mark> = {
  bar: {
    title: 'Bar',
    x: { title: 'Categories', takes: 'category' },
    y: { title: 'Value', takes: 'number', optional: true },
    color,
    aggregates: { channel: 'y', by: 'sum' },
  },
  line: {
    title: 'Line',
    x: across,
    y: { title: 'Y', takes: 'number', optional: true, log: true },
    color,
    aggregates: { channel: 'y', by: 'mean' },
  },
  scatter: { title: 'Scatter', x: across, y: { ...across, title: 'Y' }, color: { ...color, takes: 'either' } },
  histogram: { title: 'Histogram', x: across, color, binned: true },
  box: {
    title: 'Box',
    x: { title: 'Categories', takes: 'category', optional: true },
    y: { title: 'Value', takes: 'number', log: true },
  },
  heatmap: {
    title: 'Heat map',
    x: { title: 'X', takes: 'either', log: true },
    y: { title: 'Y', takes: 'either', log: true },
    color: { title: 'Value', takes: 'number', optional: true },
    aggregates: { channel: 'color', by: 'mean' },
    binned: true,
  },
  timeline: {
    title: 'Timeline',
    x: { title: 'Start', takes: 'number' },
    y: { title: 'Lane', takes: 'category' },
    color,
  },
};

export function fits({ takes }: Role, { kind }: ChartColumn): boolean {
  if (takes === 'number') return kind === 'number' || kind === 'list';
  return takes !== 'quantity' || kind !== 'text';
}

export function aggregateOf(spec: ChartSpec): Aggregate {
  const { aggregates } = MARKS[spec.mark];
  const valued = aggregates && (spec.series || spec[aggregates.channel] !== undefined);
  return valued ? (spec.aggregate ?? aggregates.by) : 'count';
}

/** A wish for a logarithmic scale counts only where the mark allows one, and only for numbers. */
export function isLog(spec: ChartSpec, channel: Channel, kind: string): boolean {
  const wished = { x: spec.logX, y: spec.logY, color: false }[channel];
  return Boolean(wished && MARKS[spec.mark][channel]?.log) && kind === 'number';
}
