import { InputError } from '../../../errors.ts';
import { flagOf } from '../../../options.ts';
import { listed, quoted } from '../../../words.ts';
import { itemsOfColumn, nameIn, type ItemData } from '../items/item-data.ts';
import type { RuleOptions } from '../rule-options.ts';
import { CONCLUSION, CONDITION, type RuleQuery } from './rule-query.ts';

export type NamingOption = 'target' | 'requireIf' | 'requireThen' | 'excludeIf' | 'excludeThen';

/** Turns the columns and items that the options name into the sides on which each item may stand. */
export function rolesFor(data: ItemData, options: RuleOptions): Pick<RuleQuery, 'roles' | 'required'> {
  const named = (key: NamingOption): number[][] =>
    [options[key] ?? []].flat().map((name) => itemsNamed(data, nameIn(data, name), key));
  const roles = new Uint8Array(data.items.length).fill(CONDITION | CONCLUSION);

  for (const groups of [named('target'), named('requireThen')].filter(({ length }) => length > 0)) {
    const allowed = new Set(groups.flat());
    roles.forEach((role, item) => (roles[item] = allowed.has(item) ? role : role & ~CONCLUSION));
  }
  // Values of the target's column exclude each other, so none can be a condition.
  for (const targets of named('target')) {
    const column = data.items[targets[0]]?.column ?? -1;
    for (const item of column < 0 ? targets : itemsOfColumn(data, column)) roles[item] &= ~CONDITION;
  }
  for (const item of named('excludeIf').flat()) roles[item] &= ~CONDITION;
  for (const item of named('excludeThen').flat()) roles[item] &= ~CONCLUSION;
  return { roles, required: named('requireIf') };
}

/** All items of a column, or one item by its label. */
function itemsNamed(data: ItemData, name: string, key: NamingOption): number[] {
  const { items, columns } = data;
  if (columns.includes(name)) return itemsOfColumn(data, columns.indexOf(name));
  const item = items.findIndex(({ label }) => label === name);
  if (item >= 0) return [item];

  const given = `${flagOf(key)} ${quoted(name)}`;
  const column = columns.findIndex((column) => name.startsWith(`${column}=`));
  if (columns.length > 0 && column < 0)
    throw new InputError(`${given} is not a column. Choose one of ${listed(columns, 30)}.`);
  const labels = items.filter((item) => item.column === column).map(({ label }) => label);
  const alike = labels.filter((label) => label.toLowerCase().includes(name.toLowerCase()));
  throw new InputError(`${given} is in no row. The items include ${listed(alike.length > 0 ? alike : labels, 12)}.`);
}
