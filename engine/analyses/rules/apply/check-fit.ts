import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { listed, quoted } from '../../../words.ts';
import type { ItemData } from '../items/item-data.ts';
import type { Term } from './terms.ts';

/** Refuses data that lack a column of the rules, and points out signs that the two do not belong together. */
export function checkFit(path: string, data: ItemData, terms: readonly Term[], context: RunContext): void {
  const columns = new Set(data.columns);
  const lacking = new Set(terms.flatMap(({ column }) => (column === undefined || columns.has(column) ? [] : column)));
  if (lacking.size > 0) {
    throw new InputError(
      `${path} has no column ${listed([...lacking])}, which the rules need. Its columns are ${listed(data.columns)}. ` +
        'Add or rename the column, check --header, or name it with --target if it is the one to predict.',
    );
  }
  const unseen = terms.filter(({ members }) => members.length === 0).map(({ label }) => label);
  if (unseen.length === 0) return;
  if (unseen.length < terms.length) context.note('info', `No row holds ${listed(unseen)}.`);
  else context.note('warning', `No row holds any item of the rules, such as ${quoted(unseen[0])}. Check --as.`);
}

/** A file of rules does not say whether `a=1` meant one, or any amount. */
export function warnOfQuantities(data: ItemData, conditions: readonly Term[], context: RunContext): void {
  if (conditions.some(({ value }) => value !== '1')) return;
  const named = new Set(conditions.map(({ column }) => column));
  const quantity = data.items.find(
    ({ column, type, value }) =>
      (type === 'integer' || type === 'number') && value !== '0' && value !== '1' && named.has(data.columns[column]),
  );
  if (!quantity) return;
  context.note(
    'warning',
    `The rules speak only of ones, and the rows hold ${quoted(quantity.label)}. If they were mined with --nonzero, pass it here too.`,
  );
}
