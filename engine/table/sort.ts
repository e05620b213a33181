import { radixOrder, type SortKey } from './radix-order.ts';
import type { Column, ListColumn } from './table.ts';

/**
 * The column's rows in sorted order. Equal values keep their order and missing ones come last, in either direction.
 * Texts sort as people expect (c2 before c10), and lists by their first item, then their second, and so on.
 */
export function sortedRows(column: Column, descending = false): Int32Array {
  if (column.type === 'list') return radixOrder(column.offsets.length - 1, listKeys(column, descending));
  const source = column.type === 'text' ? column.codes : column.values;
  const ranks = column.type === 'text' ? ranksOf(column.dictionary, column.holds === 'decimal') : undefined;
  const coded = column.type === 'text' || column.type === 'boolean';
  // Negated, and not sorted downwards, so that NaN stays last.
  const values = new Float64Array(source.length);
  for (let row = 0; row < source.length; row++) {
    const value = coded && source[row] < 0 ? NaN : (ranks?.[source[row]] ?? source[row]);
    values[row] = descending ? -value : value;
  }
  return radixOrder(values.length, [{ values }]);
}

/** From the last place to the first, one at a time, since lists can be long. */
function* listKeys({ offsets, codes, dictionary }: ListColumn, descending: boolean): Generator<SortKey> {
  const ranks = ranksOf(dictionary);
  const values = new Int32Array(offsets.length - 1);
  let longest = 0;
  for (let row = 0; row < values.length; row++) longest = Math.max(longest, offsets[row + 1] - offsets[row]);
  for (let place = longest - 1; place >= 0; place--) {
    for (let row = 0; row < values.length; row++) {
      const at = offsets[row] + place;
      values[row] = at < offsets[row + 1] ? ranks[codes[at]] + 1 : 0;
    }
    yield { values, descending };
  }
}

function ranksOf(dictionary: readonly string[], areNumbers = false): Int32Array {
  const { compare } = new Intl.Collator('en', { numeric: true });
  // The collator would put 1.5 before 1.25, and knows no minus sign.
  const order = areNumbers
    ? (a: string, b: string) => Number(a) - Number(b) || Math.sign(Number(a)) * compare(a, b)
    : compare;
  const sorted = [...dictionary.keys()].sort((a, b) => order(dictionary[a], dictionary[b]));
  const ranks = new Int32Array(dictionary.length);
  sorted.forEach((code, rank) => (ranks[code] = rank));
  return ranks;
}
