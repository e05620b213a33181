import type { ChartSpec } from '../../analyses/contract.ts';
import { InputError } from '../../errors.ts';
import type { ColumnHead } from '../../table/table-stream.ts';
import { listed, quoted } from '../../words.ts';
import type { ChartColumn } from '../plot/data.ts';
import { CHANNELS, fits, MARKS } from '../plot/marks.ts';

export function chartColumn({ name, type, holds }: ColumnHead): ChartColumn {
  if (holds) return { name, kind: holds === 'decimal' ? 'number' : 'time' };
  return { name, kind: type === 'list' ? 'list' : type === 'text' || type === 'boolean' ? 'text' : 'number' };
}

export function columnsNamed(spec: ChartSpec): string[] {
  const names = CHANNELS.filter((channel) => MARKS[spec.mark][channel]).map((channel) => spec[channel]);
  return [...names, spec.end, spec.group, spec.unless, ...Object.keys(spec.series ?? {})].filter(
    (name) => name !== undefined,
  );
}

export function checkSpec(spec: ChartSpec, columns: ChartColumn[]): void {
  const names = columns.map(({ name }) => name);
  const absent = columnsNamed(spec).find((name) => !names.includes(name));
  if (absent !== undefined) {
    throw new InputError(`There is no column ${quoted(absent)} to chart. The columns are ${listed(names)}.`);
  }
  const mark = MARKS[spec.mark];
  for (const channel of CHANNELS) {
    const [role, column] = [mark[channel], columns.find(({ name }) => name === spec[channel])];
    if (!role) continue;
    if (!column && !role.optional) throw new InputError(`${mark.title}: choose a column for ${role.title}.`);
    if (column && !fits(role, column)) {
      throw new InputError(
        `${mark.title}: ${quoted(column.name)} holds no numbers. Choose another column for ${role.title}.`,
      );
    }
  }
  if (spec.series && mark.aggregates?.channel !== 'y') throw new InputError('Only bars and lines take series.');
  for (const name of [spec.end, ...Object.keys(spec.series ?? {})]) {
    const kind = columns.find((column) => column.name === name)?.kind;
    if (kind === 'text') throw new InputError(`${mark.title}: ${quoted(String(name))} holds no numbers.`);
  }
  if (spec.mark === 'timeline' && spec.end === undefined) throw new InputError('Timeline: name the column of ends.');
}
