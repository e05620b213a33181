// The one definition of every chart, for the window and for reports. It needs neither Node nor a page.
export type { ChartSpec } from '../analyses/contract.ts';
export { asDeclared } from './plot/as-declared.ts';
export type * from './plot/data.ts';
export { chartRows, describeChart } from './plot/describe.ts';
export { AGGREGATES, aggregateOf, CHANNELS, DEFAULT_BINS, fits, MARKS, MOST_BINS, type Channel } from './plot/marks.ts';
export { plotOptions, type Layout } from './plot/options.ts';
export { DARK, LIGHT, type ChartTheme } from './plot/theme.ts';
