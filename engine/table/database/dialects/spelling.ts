import type { ColumnHead } from '../../table-stream.ts';
import type { Field } from './dialect.ts';

export type Reading = Omit<Field, 'head'> & Omit<ColumnHead, 'name'>;

export function fieldOf(name: string, { read, open, whole, ...head }: Reading): Field {
  return { head: { name, ...head }, read, open, whole };
}

/** An exact number with this many digits after the point. With none, or an unknown number, its values decide. */
export function exact(scale: number): Reading {
  return { type: 'text', holds: 'decimal', scale, open: scale ? undefined : 'digits' };
}

export const WHOLE: Reading = { type: 'integer', whole: true };
export const WIDE_WHOLE: Reading = { ...exact(0), whole: true };

/** `2020-03-04 05:06:07.500+00` as `2020-03-04T05:06:07.5`. */
export function isoTimestamp(text: string): string {
  return text.replace(/ (\d+:\d+:\d+)(?:(\.\d*[1-9])0*|\.0+)?(?:\+00)?/, 'T$1$2');
}
