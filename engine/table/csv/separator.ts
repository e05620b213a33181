import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import { readAt } from '../file-head.ts';
import { isBlank, parseRecords, type Dialect } from './records.ts';

const NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'bar'],
  [' ', 'space'],
]);

/** In order of preference when they fit equally: text holds commas far more often than tabs. */
const CANDIDATES = ['\t', ';', ',', '|'];
const SAMPLE_RECORDS = 100;
const SEARCH_BYTES = 1 << 20;

export function separatorName(separator: string): string {
  return NAMES.get(separator) ?? quoted(separator);
}

export function givenSeparator(given: string): string {
  const separator = given === '\\t' ? '\t' : ([...NAMES].find(([, name]) => name === given)?.[0] ?? given);
  if (separator.length === 1 && !'"\r\n'.includes(separator)) return separator;
  throw new InputError(
    `--separator cannot be ${quoted(given)}: give one character other than a quote, or tab or space.`,
  );
}

/**
 * The character that splits the first line, and gives most lines as many cells as that one. Failing that, one that
 * splits nearly all the others: a title above a table is then an error, and not the name of its only column.
 */
export function detectSeparator(sample: string, newline: Dialect['newline'], complete: boolean): string {
  const fitOf = (separator: string): number => {
    const { records } = parseRecords(sample, { separator, newline }, 1, complete, SAMPLE_RECORDS);
    const widths = records.filter(({ cells }) => !isBlank(cells)).map(({ cells }) => cells.length);
    if (widths[0] > 1) return widths.filter((width) => width === widths[0]).length;
    const split = widths.filter((width) => width > 1).length;
    return split > 1 && split >= widths.length - 3 ? split / widths.length : 0;
  };
  const present = CANDIDATES.filter((separator) => sample.includes(separator));
  const fits = present.length === 1 && present[0] === ',' ? [1] : present.map(fitOf);
  const best = Math.max(0, ...fits);
  return best > 0 ? present[fits.indexOf(best)] : ',';
}

/** The character that splits most lines, however unevenly; and the space where none does. */
export function detectBasketSeparator(sample: string, newline: Dialect['newline'], complete: boolean): string {
  const splitBy = (separator: string): number => {
    const { records } = parseRecords(sample, { separator, newline }, 1, complete);
    return records.filter(({ cells }) => cells.length > 1).length;
  };
  const fits = CANDIDATES.map((separator) => (sample.includes(separator) ? splitBy(separator) : 0));
  const best = Math.max(...fits);
  return best > 0 ? CANDIDATES[fits.indexOf(best)] : ' ';
}

/** The first stretch of a file that holds a separator, for baskets that start with many of one item. */
export function textWithSeparator(path: string, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  const chunk = Buffer.alloc(SEARCH_BYTES);
  for (let position = 0, length; (length = readAt(path, chunk, position)) > 0; position += length) {
    const text = decoder.decode(chunk.subarray(0, length), { stream: true });
    if (hasSeparator(text)) return text;
  }
  return '';
}

export function hasSeparator(text: string): boolean {
  return /[\t;,|]|\S +\S/.test(text);
}
