import { quoted } from '../../words.ts';
import type { Guess } from '../read-options.ts';
import type { CodedTable } from './types.ts';

const TOTAL =
  /^(grand |sub)?(totals?|sum|totale?|totaal|summe|summa|gesamt|celkem|razem|kokku|yhteensä)( .{0,20}|:)?$/i;
const NOTE = /^(#|\*|©|(source|notes?|generated|exported|printed|end of)\b)|^\(?\d+ (rows?|records?)\b/i;

/** A warning if the last row is like totals or a note. It stays in the table, since it may be data. */
export function footerGuesses({ rowCount, columns, blocks }: CodedTable): Guess[] {
  const at = blocks.findLastIndex(({ rows }) => rows > 0);
  const block = blocks[at];
  if (rowCount < 3 || block.kind === 'bits') return [];
  const cells = columns.flatMap((column, place) => {
    const code = column.recode[at][block.columns[place].codes[block.rows - 1]];
    return code < 0 ? [] : [{ ...column, value: column.values[code], isUnique: column.counts[code] === 1 }];
  });

  const label = cells.find(({ type, value, isUnique }) => {
    return type === 'text' && isUnique && (TOTAL.test(value) || (cells.length === 1 && NOTE.test(value)));
  });
  const numbers = cells.filter(({ type }) => type === 'integer' || type === 'number');
  const sums = numbers.filter(({ values, counts, value, isUnique }) => {
    const sum = values.reduce((total, other, place) => total + Number(other) * counts[place], 0);
    return isUnique && Number(value) > 1 && Math.abs(sum / Number(value) - 2) < 1e-6;
  });
  if (!label && (rowCount < 5 || 2 * sums.length <= numbers.length)) return [];
  const sign = label ? `says ${quoted(label.value)}` : `holds the sum of ${quoted(sums[0].name)}`;
  const description = `the last row is data, though it ${sign}`;
  return [{ option: 'skipLast', value: 0, description, doubtful: true, instead: 'pass --skip-last 1' }];
}
