import { looksNumeric } from '../values/numbers.ts';

/** A spreadsheet would run such a cell, and an apostrophe keeps it text. Text that looks guarded gets one more. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function needsGuard(text: string): boolean {
  return FORMULA.test(text) && !looksNumeric(text);
}

/** A cell's text as it was before the CSV writer guarded it. */
export function unguarded(text: string): string {
  return text.startsWith("'") && needsGuard(text.slice(1)) ? text.slice(1) : text;
}
