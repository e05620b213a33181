import { composed } from '../../../accents.ts';
import type { Cell } from '../../../table/table.ts';
import { folded } from '../decision-table/index.ts';

/** 42, "42" and "42.0" are one key. "042" is another, since a code's zeros count. */
export function keyOf(cell: Cell | undefined): string | undefined {
  const text = composed(String(cell ?? '').trim());
  return text === '' ? undefined : text.endsWith('0') ? text.replace(/^(-?\d+)\.0+$/, '$1') : text;
}

export function accountOf(cell: Cell | undefined): string | undefined {
  return keyOf(String(cell ?? '').replace(/[\s\p{Cf}]+/gu, ''))?.toUpperCase();
}

/** The name among `names` that is `wanted`, whatever its letter case and underscores. */
export function spellingIn(names: readonly string[], wanted: string): string | undefined {
  return names.includes(wanted) ? wanted : names.find((name) => folded(name) === folded(wanted));
}
