import { grouped, quoted } from '../../../words.ts';
import type { Item } from './item-data.ts';

/** Codes of a letter or two often differ by case on purpose. */
const SHORTEST_WORD = 3;
/** Past this, the values are no vocabulary, and the search would cost more than reading them. */
const MOST_ITEMS = 200_000;

/** A warning for items that differ only in case, spacing or the way that a letter is encoded. They stay apart. */
export function doubtAboutSpellings(items: readonly Item[]): string | undefined {
  if (items.length > MOST_ITEMS) return undefined;
  const seen = new Map<string, string>();
  const twins: string[][] = [];
  for (const { label, column, value, type = 'text' } of items) {
    if (type !== 'text' || value.length < SHORTEST_WORD) continue;
    const key = `${column} ${value.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ')}`;
    const first = seen.get(key);
    if (first === undefined) seen.set(key, label);
    else twins.push([first, label]);
  }
  if (twins.length === 0) return undefined;
  const more = twins.length > 1 ? `, as do ${grouped(twins.length - 1)} more` : '';
  return (
    `${twins[0].map(quoted).join(' and ')} differ only in case, spacing or Unicode form${more}. ` +
    'They count as different items; if they are one, spell them alike.'
  );
}
