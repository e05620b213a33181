import { columnNamed, folded, isWorded } from './filter.ts';
import type { Table } from './table.ts';

/** The texts of a column, or of any, that contain `typed`. The commonest come first, and then the earliest. */
export function suggest(table: Table, column: string | undefined, typed: string, most: number): string[] {
  const columns = column === undefined ? table.columns : [columnNamed(table, column, 'suggest from')];
  const wanted = folded(typed);
  const uses = new Map<string, number>();
  for (const { codes, dictionary } of columns.filter(isWorded)) {
    const counts = new Int32Array(dictionary.length);
    const used: number[] = [];
    for (let at = 0; at < codes.length; at++) if (codes[at] >= 0 && counts[codes[at]]++ === 0) used.push(codes[at]);
    for (const code of used) {
      const text = dictionary[code];
      if (folded(text).includes(wanted)) uses.set(text, (uses.get(text) ?? 0) + counts[code]);
    }
  }
  const ranked = [...uses].sort(([, a], [, b]) => b - a);
  return ranked.slice(0, most).map(([text]) => text);
}
