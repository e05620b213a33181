// An address such as out/{route}.csv, which gives each value of a column a place of its own.
import { createHash } from 'node:crypto';
import { asSpelledIn } from '../accents.ts';
import { InputError } from '../errors.ts';
import { listed, quoted } from '../words.ts';
import type { Cell } from './table.ts';

export const MOST_PARTS = 256;
const SLOT = /(?<!\$)\{([\p{L}_][\p{L}\p{N}_. -]*)\}/gu;
/** A name for a file on every system, and for a topic. It cannot lead to another folder. */
const SAFE = /^(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[a-z\d][\w-]*(\.[\w-]+)*$/i;
const LONGEST_NAME = 64;

/** The column that the address names in braces, if any. */
export function splitColumnOf(address: string): string | undefined {
  const names = [...new Set(Array.from(address.matchAll(SLOT), ([, name]) => name))];
  if (names.length > 1) throw new InputError(`An address can be split by one column, not by ${listed(names)}.`);
  return names[0];
}

export function addressOfPart(address: string, name: string): string {
  return address.replace(SLOT, name);
}

export function placeOfSplitColumn(columns: readonly { name: string }[], column: string): number {
  const names = columns.map(({ name }) => name);
  const at = names.indexOf(asSpelledIn(names, column));
  if (at >= 0) return at;
  throw new InputError(`There is no column ${quoted(column)} to split by. Choose from ${listed(names, 30)}.`);
}

export const valueOfPart = (cell: Cell | undefined): string => String(cell ?? '');

/**
 * What stands for a value in an address: itself where that is safe, and differs by more than case from the names that
 * are taken. Else its safe characters and a digest.
 */
export function nameOfPart(value: string, taken: Iterable<string> = []): string {
  if (value === '') return '_missing';
  const clashes = [...taken].some((name) => name.toLowerCase() === value.toLowerCase());
  if (value.length <= LONGEST_NAME && SAFE.test(value) && !clashes) return value;
  const stem = value
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '_');
  const digest = createHash('sha256').update(value).digest('hex').slice(0, 8);
  return `${stem.replace(/^[_-]+/, '').slice(0, 40) || 'x'}-${digest}`;
}
