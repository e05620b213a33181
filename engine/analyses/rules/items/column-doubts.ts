import type { CodedColumn } from '../../../table/coded/coded-table.ts';
import { quoted } from '../../../words.ts';
import { firstNonNumber, MOST_UNBINNED_VALUES } from './bins.ts';

/** Digits with the marks that programs and people put among them: 1,5 or 1 200 or $3 or 40 %. */
const NUMBER_AS_SHOWN = /^[-+−(]?[$€£]?\s?(?!0\d)\d[\d.,'\s]{0,14}[$€£%)]?$/;

/** A warning for a column whose values, each made an item, are unlikely to be what the user wants. */
export function doubtAbout(column: CodedColumn): string | undefined {
  const { name, type, values, counts } = column;
  if (values.length <= MOST_UNBINNED_VALUES) return undefined;
  if (type === 'text' && values.filter((value) => NUMBER_AS_SHOWN.test(value)).length >= 0.8 * values.length) {
    return (
      `column ${quoted(name)} is not binned, since ${quoted(firstNonNumber(column))} is not a plain number. ` +
      'Write numbers as 1234.5, or name the value in --missing.'
    );
  }
  if (values.length < 0.9 * counts.reduce((sum, count) => sum + count, 0)) return undefined;
  return (
    `column ${quoted(name)} looks like an identifier: nearly all its values differ, so each determines the rest of ` +
    `its row. Leave it out with --ignore ${quoted(name)}.`
  );
}
