import { looksNumeric } from '../values/numbers.ts';
import type { Likeness } from './basket-signs.ts';

const BASKET_NAME = /^(order|basket|transaction|trans|txn?|t|invoice|receipt|bill|cart|session)(id|no|nr|num|number)?$/;
const ITEM_NAME = /^(item|product|article|sku|stock)(id|no|name|code|description)?$/;
const IDENTIFIER_NAME = /(^|[^a-z])id$|[a-z]I[dD]$|^ID$|_ID$/;

/** The places of the one column that is named like a basket, and the one named like an item; -1 for none. */
export function namedPairColumns(names: readonly string[]): { basket: number; item: number } {
  const plain = names.map((name) => name.toLowerCase().replace(/[^\p{L}\d]/gu, ''));
  const only = (pattern: RegExp): number => {
    const matches = plain.filter((name) => name.length > 1 && pattern.test(name));
    return matches.length === 1 ? plain.indexOf(matches[0]) : -1;
  };
  return { basket: only(BASKET_NAME), item: only(ITEM_NAME) };
}

/** Tells (basket, item) lines from an ordinary table. `names` is absent where there is no header. */
export function pairLikeness(rows: readonly (readonly string[])[], names?: readonly string[]): Likeness {
  const { basket, item } = namedPairColumns(names ?? []);
  const width = (names ?? rows[0]).length;
  if (basket >= 0 && item >= 0) {
    const repeats = new Set(rows.map((cells) => cells[basket])).size < rows.length;
    if (width === 2) return repeats ? 'clear' : 'likely';
    return repeats ? 'possible' : 'no';
  }
  if (width !== 2 || !isGrouped(rows)) return 'no';
  if (names) return basket === 0 || IDENTIFIER_NAME.test(names[0]) ? 'likely' : 'possible';
  return rows.every(([id, value]) => /\d/.test(id) && !looksNumeric(value)) ? 'likely' : 'possible';
}

/** Whether the first cells come in runs, while a second cell recurs across the runs and seldom inside one. */
function isGrouped(rows: readonly (readonly string[])[]): boolean {
  const distinct = (keyOf: (cells: readonly string[]) => string): number => new Set(rows.map(keyOf)).size;
  const baskets = distinct(([basket]) => basket);
  const pairs = distinct((cells) => cells.join('\n'));
  const runs = rows.filter(([basket], at) => at === 0 || basket !== rows[at - 1][0]).length;
  const recurs = distinct(([, item]) => item) < pairs;
  return baskets > 2 && runs === baskets && pairs >= 1.3 * baskets && pairs >= 0.9 * rows.length && recurs;
}
