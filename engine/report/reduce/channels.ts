import type { ChartSpec } from '../../analyses/contract.ts';
import { InputError } from '../../errors.ts';
import { spelled, type Field } from '../../table/duck/fields.ts';
import type { ColumnHead } from '../../table/table-stream.ts';
import { listed, quoted } from '../../words.ts';
import type { Axis, ChartColumn } from '../plot/data.ts';
import { fits, MARKS, type Channel, type Role } from '../plot/marks.ts';

export const CHANNELS: Channel[] = ['x', 'y', 'color'];
export const MISSING = '(missing)';

/** How one channel's values come from a row. */
export interface Reading {
  axis: Axis;
  sql: string;
  /** For categories that have an order of their own. */
  place?: string;
  /** `sql` gives a list, and the row counts once for each of its items. */
  items?: boolean;
}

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
  if (spec.mark === 'timeline' && spec.end === undefined) throw new InputError('Timeline: name the column of ends.');
}

export function readingOf({ head, sql }: Field, takes: Role['takes']): Reading {
  const { name: label, kind } = chartColumn(head);
  const quantity =
    kind === 'time' ? `epoch(${sql}) * 1000` : kind === 'list' ? `coalesce(len(${sql}), 0)::DOUBLE` : `${sql}::DOUBLE`;
  const ordered = kind === 'number' || kind === 'time';
  if (takes !== 'category' && (takes !== 'either' || ordered)) {
    if (kind === 'time') return { axis: { kind, label }, sql: quantity };
    const whole = kind === 'list' || head.type === 'integer';
    return { axis: { kind: 'number', label: kind === 'list' ? `Items in ${label}` : label, whole }, sql: quantity };
  }
  const axis: Axis = { kind: 'category', label };
  if (kind === 'list') return { axis, sql: `if(len(${sql}) > 0, list_distinct(${sql}), [NULL])`, items: true };
  if (head.type !== 'number') return { axis, sql: spelled(head, sql), place: ordered ? quantity : undefined };
  const text = `replace(regexp_replace((${sql} + 0)::VARCHAR, '\\.0$', ''), 'inf', '∞')`;
  return { axis, sql: text, place: quantity };
}
