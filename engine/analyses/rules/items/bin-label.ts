import { looksNumeric } from '../../../table/values/numbers.ts';

/** The numbers from the first bound up to, and not including, the second. An open end is infinite. */
export type BinRange = readonly [from: number, below: number];

/** "under 20", "20 to under 35" or "35 or more". The bounds have all their digits, so the label is the range. */
export function binLabel([from, below]: BinRange): string {
  if (from === -Infinity) return below === Infinity ? 'any number' : `under ${below}`;
  return below === Infinity ? `${from} or more` : `${from} to under ${below}`;
}

/** The range that `binLabel` wrote as `value`, if it is such a label. */
export function parseBinLabel(value: string): BinRange | undefined {
  if (value === 'any number') return [-Infinity, Infinity];
  const match = /^(?:(\S+) to )?under (\S+)$/.exec(value) ?? /^(\S+) or more$/.exec(value);
  if (!match?.slice(1).every((bound) => bound === undefined || looksNumeric(bound))) return undefined;
  const range = [Number(match[1] ?? -Infinity), Number(match[2] ?? Infinity)] as const;
  return range[0] < range[1] ? range : undefined;
}
