import { quoted } from '../../words.ts';

const MICROSECOND_LENGTH = '2020-03-04T05:06:07.089123'.length;

/** The type that holds all these times exactly. Nanoseconds reach only from 1678 to 2261. */
export function timestampType(times: readonly (string | null)[]): 'TIMESTAMP' | 'TIMESTAMP_NS' | 'VARCHAR' {
  if (!times.some((time) => time && time.length > MICROSECOND_LENGTH)) return 'TIMESTAMP';
  return times.every((time) => !time || (time >= '1678' && time < '2262')) ? 'TIMESTAMP_NS' : 'VARCHAR';
}

export const timesKeptAsText = (column: string): string =>
  `${quoted(column)} is text in Parquet and in SQL, since no type holds both nanoseconds and years outside 1678 to 2261.`;
