import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { parseNumber } from '../../../table/values/numbers.ts';
import { listed, quoted } from '../../../words.ts';
import { parseBinLabel } from '../items/bin-label.ts';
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

export function warnOfNonNumbers({ items, columns }: ItemData, terms: readonly Term[], context: RunContext): void {
  const binned = new Set(terms.filter(({ value }) => parseBinLabel(value)).map(({ column }) => column));
  const named = new Set(terms.map(({ label }) => label));
  const strays = items.filter(
    ({ label, column, value }) => binned.has(columns[column]) && !named.has(label) && Number.isNaN(parseNumber(value)),
  );
  if (strays.length === 0) return;
  const labels = listed(strays.map(({ label }) => label));
  context.note(
    'warning',
    `The rules expect numbers, so no bin fits ${labels}. Mend those cells, or list them in --missing.`,
  );
}

/** Accuracy says little where the rules, or the rows, know only one side of the target. */
export function warnOfOneSide(conclusions: readonly Term[], target: string | undefined, context: RunContext): void {
  const only = conclusions.length === 1 ? conclusions[0] : conclusions.find(({ label }) => label === target);
  if (!only) return;
  const label = quoted(only.label);
  if (only.column === undefined && only.members.length === 0) {
    context.note('warning', `No basket holds ${label}. If these baskets are still to be filled, ignore the accuracy.`);
  } else if (only.column !== undefined && target === undefined) {
    context.note(
      'warning',
      `Every rule concludes ${label}, so a row that none fits gets no prediction and counts as wrong. ` +
        `To predict the opposite for such rows, pass --target ${label}.`,
    );
  }
}
