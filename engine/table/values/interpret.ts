import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import type { ReadOptions } from '../read-options.ts';
import { culpritOf } from './culprit.ts';
import { readDates } from './date-column.ts';
import { MISSING_UNLESS_TEXT, missingInText } from './missing.ts';
import {
  decimalMarkOf,
  type DecimalMark,
  type Doubt,
  type Misfit,
  type Notation,
  type Typed,
  type ValueType,
} from './notation.ts';
import { readNumbers } from './number-column.ts';

export type { ValueType };

export interface Interpretation {
  type: ValueType;
  /** For each text, its value's one spelling ("1.0" and "1" are both "1"), or null where it is missing. */
  spellings: (string | null)[];
  notation: Notation;
  doubt?: Doubt;
}

/** What is known of a column besides its texts. */
export interface ColumnHints {
  name?: string;
  /** From `--types`. */
  asked?: ValueType;
  /** The decimal mark of the table's other columns. */
  usualDecimal?: DecimalMark;
}

/** A value is not of the type that `--types` gives its column. A reader that knows the place puts it in front. */
export class MisfitError extends InputError {
  constructor(
    readonly column: string,
    readonly text: string,
    type: ValueType,
    fix = 'Mend the value, name it in --missing, or choose another type',
  ) {
    super(`Column ${quoted(column)} holds ${quoted(text)}, which cannot be read as the ${type} of --types. ${fix}.`);
  }
}

export const TRUTH_PAIRS = [
  ['false', 'true'],
  ['no', 'yes'],
] as const;
/** These are truth values only where the user says so. */
const SHORT_TRUTH_PAIRS = [
  ['0', '1'],
  ['f', 't'],
  ['n', 'y'],
] as const;

/** Decides a column's type from all its different texts, so that no late row can contradict it. */
export function interpret(texts: readonly string[], options: ReadOptions, hints: ColumnHints = {}): Interpretation {
  const missingAnywhere = missingInText(options);
  const missingInOthers = new Set([...missingAnywhere, ...(options.missing ? [] : MISSING_UNLESS_TEXT)]);
  const present = texts.filter((text) => !missingInOthers.has(text));
  const { type, values, doubt, ...written } = typed(present, options, hints);

  const absent = type === 'text' ? missingAnywhere : missingInOthers;
  let next = 0;
  const spellings = texts.map((text) => (absent.has(text) ? null : type === 'text' ? text : values[next++]));
  const missing = texts.filter((_, at) => spellings[at] === null);
  return { type, spellings, notation: { missing, ...written }, doubt };
}

/** For a value of a `boolean` column. */
export function isTrue(spelling: string): boolean {
  return TRUTH_PAIRS.some(([, yes]) => yes === spelling.toLowerCase());
}

export function isTruthWord(text: string): boolean {
  return TRUTH_PAIRS.some((pair) => pair.some((word) => word === text.toLowerCase()));
}

function typed(texts: string[], options: ReadOptions, { name = '', asked, usualDecimal }: ColumnHints): Typed {
  if (asked === 'text' || texts.length === 0) return { type: asked ?? 'text', values: texts };
  const { dateOrder } = options;
  const decimal = decimalMarkOf(options.decimal);
  if (!asked) {
    let read = readNumbers(texts, { decimal, usualDecimal });
    if ('misfit' in read) read = readTruths(texts, TRUTH_PAIRS);
    if ('misfit' in read) read = readDates(texts, { dateOrder });
    return 'misfit' in read ? { type: 'text', values: texts } : read;
  }

  let read: Typed | Misfit;
  if (asked === 'boolean') read = readTruths(texts, [...TRUTH_PAIRS, ...SHORT_TRUTH_PAIRS]);
  else if (asked === 'date' || asked === 'timestamp') read = readDates(texts, { dateOrder, asked });
  else read = readNumbers(texts, { decimal, usualDecimal, asked });
  if ('misfit' in read) throw new MisfitError(name, read.misfit, asked);
  if (read.type !== 'text') return read;
  const fix =
    read.doubt === 'comma'
      ? '--decimal comma or --decimal point'
      : `--date-order dmy or --date-order mdy${read.doubt === 'shortYear' ? ' or --date-order ymd' : ''}`;
  const example = (read.doubt && culpritOf(read.doubt, texts)) ?? texts[0];
  throw new MisfitError(name, example, asked, `It can be read in two ways: pass ${fix}`);
}

function readTruths(texts: readonly string[], pairs: readonly (readonly [string, string])[]): Typed | Misfit {
  const truth = pairs.find((words) => words.includes(texts[0].toLowerCase()));
  const misfit = texts.find((text) => !truth?.includes(text.toLowerCase()));
  if (!truth || misfit !== undefined) return { misfit: misfit ?? texts[0] };
  // Programs change the case of true and false as they save; Yes and No are the user's own words.
  const words = texts.map((text) => text.toLowerCase());
  if (truth[1] === 'yes') return { type: 'boolean', truth, values: new Set(words).size < words.length ? words : texts };
  return { type: 'boolean', truth, values: words.map((word) => String(word === truth[1])) };
}
