import { composed } from '../../../../accents.ts';
import type { Output } from '../model.ts';
import { compareNumbers, digitsOf, Fraction, parseNumeric, type Numeric } from './numbers.ts';

/** Null is a missing value. An object is a list or a nested record. */
export type Value = null | boolean | string | Numeric | object;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d{1,9})?(Z|[+-]\d\d:?\d\d)?)?$/;
/** Drools' own notation: 27-Oct-2009. */
const NAMED_MONTH = /^(\d\d?)-([a-z]{3})-(\d{4})$/i;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const LEADING_ZERO = /^[+-]?0\d/;

export function valueOf(given: unknown): Value {
  if (typeof given === 'string') return given === '' ? null : composed(given);
  if (typeof given === 'number') return Number.isFinite(given) ? given : Number.isNaN(given) ? null : String(given);
  if (typeof given === 'bigint') return new Fraction(given, 1n);
  if (given instanceof Date) return given.toJSON();
  return typeof given === 'boolean' || typeof given === 'object' ? given : null;
}

export function numberOf(value: Value): Numeric | undefined {
  if (typeof value === 'string') return parseNumeric(value);
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'number' || value instanceof Fraction ? value : undefined;
}

export function truthOf(value: Value): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const text = String(value);
  return /^(true|yes|t|y|1)$/i.test(text) || (/^(false|no|f|n|0)$/i.test(text) ? false : undefined);
}

/** Milliseconds since 1970, good to a microsecond. A time without a zone counts as UTC. */
export function instantOf(value: Value): number | undefined {
  if (typeof value !== 'string') return undefined;
  const named = NAMED_MONTH.exec(value);
  const two = (part: string | number): string => String(part).padStart(2, '0');
  const iso = named ? `${named[3]}-${two(MONTHS.indexOf(named[2].toLowerCase()) + 1)}-${two(named[1])}` : value;
  const match = ISO_DATE.exec(iso);
  if (!match) return undefined;
  const [, day, time = '00:00', fraction = '0', zone = 'Z'] = match;
  // Date takes 30 February for a day in March.
  if (new Date(day).getUTCDate() !== Number(day.slice(8))) return undefined;
  const instant = Date.parse(`${day}T${time}${zone}`);
  return Number.isNaN(instant) ? undefined : instant + 1000 * Number(fraction);
}

/** Neither is missing. With `asText`, one was written in quotes, so two texts are not read as numbers. */
export function areEqual(a: Value, b: Value, asText: boolean): boolean {
  if (a === b) return true;
  if (typeof a === 'boolean' || typeof b === 'boolean') return truthOf(a) === truthOf(b);
  if (typeof a === 'string' && typeof b === 'string') {
    const instant = instantOf(b);
    if (instant !== undefined) return instant === instantOf(a);
    if (asText || LEADING_ZERO.test(a) || LEADING_ZERO.test(b)) return false;
  }
  const [x, y] = [numberOf(a), numberOf(b)];
  return x !== undefined && y !== undefined && compareNumbers(x, y) === 0;
}

/** Below, at or above 0; undefined unless both are numbers, both dates, or both other text. */
export function orderOf(a: Value, b: Value): number | undefined {
  const x = numberOf(a);
  const y = numberOf(b);
  if (x !== undefined || y !== undefined) return x === undefined || y === undefined ? undefined : compareNumbers(x, y);
  if (typeof a !== 'string' || typeof b !== 'string') return undefined;
  const [from, to] = [instantOf(a), instantOf(b)];
  if (from === undefined && to === undefined) return a < b ? -1 : Number(a > b);
  return from === undefined || to === undefined ? undefined : from - to;
}

export function outputOf(value: Value): Output {
  if (value === null || typeof value !== 'object') return value;
  if (!(value instanceof Fraction)) {
    return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
  }
  const digits = digitsOf(value);
  return String(Number(digits)) === digits ? Number(digits) : digits;
}

export function textOf(value: Value): string {
  return typeof value === 'string' ? value : String(outputOf(value) ?? '');
}
