import type { ReadOptions } from '../read-options.ts';
import { MISSING_UNLESS_TEXT, missingInText } from './missing.ts';
import { parseNumber } from './numbers.ts';

export type ValueType = 'boolean' | 'integer' | 'number' | 'text';

export interface Interpretation {
  type: ValueType;
  /** For each text, its value's one spelling ("1.0" and "1" are both "1"), or null where it is missing. */
  spellings: (string | null)[];
}

const TRUTH_PAIRS = [
  ['false', 'true'],
  ['no', 'yes'],
];

/** Decides a column's type from all its different texts, so that no late row can contradict it. */
export function interpret(texts: readonly string[], options: ReadOptions): Interpretation {
  const missingAnywhere = missingInText(options);
  const missingInOthers = new Set([...missingAnywhere, ...(options.missing ? [] : MISSING_UNLESS_TEXT)]);
  const present = texts.filter((text) => !missingInOthers.has(text));
  const spelled = (type: ValueType, spell: (text: string) => string): Interpretation => {
    const absent = type === 'text' ? missingAnywhere : missingInOthers;
    return { type, spellings: texts.map((text) => (absent.has(text) ? null : spell(text))) };
  };

  if (present.length === 0) return spelled('text', (text) => text);
  if (present.every((text) => !Number.isNaN(parseNumber(text)))) {
    const whole = present.every((text) => Number.isSafeInteger(Number(text)));
    return spelled(whole ? 'integer' : 'number', (text) => String(Number(text)));
  }
  const pair = TRUTH_PAIRS.find((words) => present.every((text) => words.includes(text.toLowerCase())));
  if (!pair) return spelled('text', (text) => text);
  // Programs change the case of true and false as they save; Yes and No are the user's own words.
  const oneSpellingEach = new Set(present.map((text) => text.toLowerCase())).size === present.length;
  return spelled('boolean', (text) => (pair.includes('yes') && oneSpellingEach ? text : text.toLowerCase()));
}

/** For a value of a `boolean` column. */
export function isTrue(spelling: string): boolean {
  return TRUTH_PAIRS.some(([, yes]) => yes === spelling.toLowerCase());
}
