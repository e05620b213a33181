import { CHANNELS, fits, MARKS, type ChartColumn, type ChartSpec } from '../../../engine/report/charts.ts';

type MarkName = ChartSpec['mark'];

export const BUILT_MARKS: MarkName[] = ['bar', 'line', 'scatter', 'histogram', 'box', 'heatmap'];

const QUANTITIES = ['number', 'time', 'list'];
/** The kinds of column that a channel would like, the best first. A channel that is not here starts empty. */
const LIKES: Record<string, string[] | undefined> = {
  'bar x': ['text', 'list', 'number', 'time'],
  'line x': ['time', 'number', 'list'],
  'line y': ['number'],
  'scatter x': QUANTITIES,
  'scatter y': QUANTITIES,
  'histogram x': QUANTITIES,
  'box x': ['text'],
  'box y': ['number', 'list'],
  'heatmap x': ['number', 'text', 'time', 'list'],
  'heatmap y': ['text', 'number', 'time', 'list'],
};

export function canDraw(mark: MarkName, columns: ChartColumn[]): boolean {
  return CHANNELS.map((channel) => MARKS[mark][channel]).every(
    (role) => !role || role.optional || columns.some((column) => fits(role, column)),
  );
}

/** A chart with that mark. Of the columns that suit it, it takes those of the chart before. */
export function withMark(mark: MarkName, columns: ChartColumn[], before?: ChartSpec): ChartSpec {
  const spec: ChartSpec = { title: '', mark };
  const inUse = CHANNELS.flatMap((channel) => columns.filter(({ name }) => name === before?.[channel]));
  for (const channel of CHANNELS) {
    const role = MARKS[mark][channel];
    const suited = (among: ChartColumn[]): ChartColumn[] =>
      (LIKES[`${mark} ${channel}`] ?? []).flatMap((kind) => among.filter((column) => column.kind === kind));
    const candidates = suited([...inUse, ...columns]);
    const free = candidates.find(({ name }) => name !== spec.x);
    spec[channel] = (free ?? (role?.optional ? undefined : candidates[0]))?.name;
  }
  return spec;
}

export function guessChart(columns: ChartColumn[]): ChartSpec {
  const count = (kind: string): number => columns.filter((column) => column.kind === kind).length;
  const mark = count('time') > 0 ? 'line' : count('number') > 1 ? 'scatter' : count('number') > 0 ? 'histogram' : 'bar';
  return withMark(mark, columns);
}

/** Its own title, or one made from its columns. */
export function titled(spec: ChartSpec): ChartSpec {
  const { mark, x } = spec;
  const counted = spec.aggregate === 'count' && MARKS[mark].aggregates?.channel;
  const { y = 'Rows', color = 'Rows' }: ChartSpec = counted ? { ...spec, [counted]: undefined } : spec;
  const made =
    mark === 'scatter'
      ? `${y} against ${x}`
      : mark === 'heatmap'
        ? `${color} by ${x} and ${y}`
        : x === undefined
          ? y
          : `${y} by ${x}`;
  return { ...spec, title: (spec.title.trim() || made).slice(0, 300) };
}
