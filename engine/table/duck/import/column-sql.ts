import type { ReadOptions } from '../../read-options.ts';
import type { Interpretation } from '../../values/interpret.ts';
import { missingInText } from '../../values/missing.ts';
import { quoteLiteral } from '../quote.ts';
import { timestampType } from '../timestamp-type.ts';
import { Shape, SHORTCUTS, type Shortcut } from './shortcuts.ts';
import type { Witnesses } from './witnesses.ts';

/** The SQL function that hands a column's number and a cell to Adit's own rules, and gives the value's spelling. */
export const ASK = 'adit_spelling';

/** What JavaScript's `trim` removes. */
const SPACES =
  '\t\n\v\f\r \u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF';
const STORED = { text: 'VARCHAR', integer: 'BIGINT', number: 'DOUBLE', boolean: 'BOOLEAN', date: 'DATE' };

export interface ColumnPlan {
  at: number;
  witnesses: Witnesses;
  /** Absent while the column, as far as it is known, breaks `--types`. */
  reading?: Interpretation;
  /** What DuckDB's reader makes of its cells. */
  readAs: string;
}

/** Text, unless the survey saw that one shortcut covers every cell. Then none needs a check, and DuckDB reads values. */
export function typeToRead(witnesses: Witnesses, reading: Interpretation | undefined, shapes: number): string {
  const isCovered = reading && shortcutsFor(witnesses, reading).some(({ shape = 0 }) => shape & shapes);
  const { zeros, digits } = witnesses.awaited;
  const needed = reading?.type === 'number' ? (zeros ? Shape.unpadded : 0) | (digits ? Shape.short : 0) : 0;
  return isCovered && (shapes & needed) === needed ? storedType(reading) : 'VARCHAR';
}

function storedType({ type, spellings }: Interpretation): string {
  return type === 'timestamp' ? timestampType(spellings) : STORED[type];
}

function shortcutsFor(witnesses: Witnesses, reading: Interpretation): Shortcut[] {
  if (storedType(reading) === 'VARCHAR') return [];
  return SHORTCUTS.filter(({ types, examples }) => types.includes(reading.type) && witnesses.agreeWith(examples));
}

/** A cell as the reader gives it: trimmed, and NULL where nothing is left. */
export function trimmedCell(at: number, padded: boolean): string {
  if (!padded) return `c${at}`;
  const atAnEnd = `regexp_matches(c${at}, '^[${SPACES}]') OR regexp_matches(c${at}, '[${SPACES}]$')`;
  return `CASE WHEN ${atAnEnd} THEN nullif(trim(c${at}, '${SPACES}'), '') ELSE c${at} END`;
}

/** DuckDB casts the cells that a shortcut vouches for, and asks about the others. */
export function columnSql(
  { at, witnesses, reading, readAs }: ColumnPlan,
  padded: boolean,
  options: ReadOptions,
): string {
  const cell = `c${at}`;
  const markers = [...missingInText(options)].filter(Boolean).map(quoteLiteral);
  const ask = `${ASK}(${at}, ${cell})`;
  const askAboutMarkers = (text: string, type: string): string =>
    markers.length > 0 ? `WHEN ${text} IN (${markers}) THEN ${ask}::${type}` : '';
  // Adding 0 makes 0 of -0.
  const unsigned = (value: string, type: string): string => (type === 'DOUBLE' ? `${value} + 0` : value);
  if (readAs !== 'VARCHAR') return unsigned(cell, readAs);
  if (!reading) return ask;
  if (witnesses.isSettled) {
    const text = trimmedCell(at, padded);
    return markers.length > 0 ? `CASE ${askAboutMarkers(text, 'VARCHAR')} ELSE ${text} END` : text;
  }

  const type = storedType(reading);
  // DuckDB passes over spaces round a number or a date by itself.
  const margin = padded ? ' *' : '';
  const casts = shortcutsFor(witnesses, reading).map(({ pattern, examples, rewrite }) => {
    const cast = unsigned(`CAST(${rewrite?.(cell) ?? cell} AS ${type})`, type);
    const matches = [
      `regexp_full_match(${cell}, '${margin}${pattern}${margin}')`,
      ...(type === 'DOUBLE' ? isNoSuspect(witnesses, padded ? `trim(${cell})` : cell) : []),
    ].join(' AND ');
    return `WHEN ${pattern ? matches : `${cell} IN (${examples.map(quoteLiteral)})`} THEN ${cast}`;
  });
  // The user's marker may look like a value, such as -999.
  const own = options.missing ? askAboutMarkers(trimmedCell(at, padded), type) : '';
  return `CASE ${own} ${casts.join(' ')} WHEN ${cell} IS NULL THEN NULL ELSE ${ask}::${type} END`;
}

/** Conditions on a number's text. One that fails them is asked about, and so is heard. */
function isNoSuspect({ awaited }: Witnesses, text: string): string[] {
  const isUnpadded = String.raw`if(suffix(${text}, '0'), NOT regexp_matches(${text}, '\.\d\d'), true)`;
  const isShort = `if(strlen(${text}) > 18, strlen(ltrim(translate(${text}, '.,', ''), '-0')) <= 17, true)`;
  return [...(awaited.zeros ? [isUnpadded] : []), ...(awaited.digits ? [isShort] : [])];
}
