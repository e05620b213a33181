import { asSpelledIn } from '../../../accents.ts';
import { InputError } from '../../../errors.ts';
import { listed, quoted } from '../../../words.ts';
import { parseBinLabel } from '../items/bin-label.ts';
import { itemsOfColumn, type ItemData } from '../items/item-data.ts';
import { columnTarget, itemTarget, type Target } from './target.ts';
import type { Term } from './terms.ts';

export type Conclusion = Term & { code: number };

/** What the rules conclude about: columns, or in baskets items. */
export function subjectsOf(conclusions: readonly Conclusion[]): string[] {
  return [...new Set(conclusions.map(({ column, label }) => column ?? label))];
}

/** The column or item that `name` picks among the conclusions. With no name, their one subject, if they have just one. */
export function savedTarget(
  data: ItemData,
  conclusions: readonly Conclusion[],
  given: string | undefined,
): (Target & { column: string | undefined }) | undefined {
  const subjects = subjectsOf(conclusions);
  if (given === undefined) return subjects.length === 1 ? savedTarget(data, conclusions, subjects[0]) : undefined;
  const name = asSpelledIn([...subjects, ...conclusions.map(({ label }) => label)], given);
  const ofColumn = conclusions.filter(({ column }) => column === name);
  const first = ofColumn[0] ?? conclusions.find(({ label }) => label === name);
  if (!first) {
    const choice = subjects.length > 0 ? `Choose one of ${listed(subjects, 30)}.` : 'The file holds no rules.';
    throw new InputError(`No rule concludes anything about --target ${quoted(name)}. ${choice}`);
  }
  const { column } = first;
  const items = column === undefined ? undefined : itemsOfColumn(data, data.columns.indexOf(column));
  if (!items || ofColumn.length === 0) return { ...itemTarget(data, first, items), column };
  const isBinned = ofColumn.some(({ value }) => parseBinLabel(value)) && data.items[items[0]]?.type !== 'text';
  return { ...columnTarget(data, ofColumn, items, isBinned ? () => 'other' : undefined), column };
}
