import type { ChartSpec, ColumnSpec } from '../../analyses/contract.ts';
import { MISSING, type ChartData } from './data.ts';
import { aggregateOf, CHANNELS, MARKS } from './marks.ts';

/** Makes a chart speak of its columns as a grid does: shares as percentages, and blanks by what they stand for. */
export function asDeclared(spec: ChartSpec, data: ChartData, columns: readonly ColumnSpec[]): ChartData {
  const told = { ...data };
  for (const channel of CHANNELS) {
    const [axis, mark] = [data[channel], MARKS[spec.mark]];
    const counts = channel === mark.aggregates?.channel && aggregateOf(spec) === 'count';
    if (!axis || !mark[channel] || counts) continue;
    const names = spec.series && channel === 'y' ? Object.keys(spec.series) : [spec[channel]];
    const declared = names.map((name) => columns.find((column) => column.name === name));
    const blank = declared[0]?.blank;
    if (axis.kind === 'number' && declared.every((column) => column?.percent)) {
      told[channel] = { ...axis, percent: true };
    } else if (blank && axis.domain && !axis.domain.includes(blank)) {
      const renamed = <Name>(name: Name): Name | string => (name === MISSING ? blank : name);
      told[channel] = { ...axis, domain: axis.domain.map(renamed) };
      told.points = told.points.map((point) => ({ ...point, [channel]: renamed(point[channel]) }));
    }
  }
  return told;
}
