import { asSpelledIn, composed } from '../../../accents.ts';
import { InputError } from '../../../errors.ts';
import { parseNumber } from '../../../table/values/numbers.ts';
import { listed, quoted } from '../../../words.ts';
import { parseBinLabel } from '../items/bin-label.ts';
import type { ItemData } from '../items/item-data.ts';

/** A saved item, as it reads in new data. */
export interface Term {
  label: string;
  /** Undefined in baskets. The data may lack it. */
  column: string | undefined;
  value: string;
  /** The items of the data that satisfy it. They exclude each other. */
  members: number[];
}

/** A column's items, by their values. */
type Values = Map<string, number>;

/** Reads saved labels against data whose every value is an item. */
export class TermReader {
  private readonly columns: Map<string | undefined, Values>;

  /** `target` helps to read the labels of a column that the data lack. */
  constructor(
    private readonly data: ItemData,
    private readonly options: { nonzero: boolean; target?: string },
  ) {
    const names = data.columns.length > 0 ? data.columns : [undefined];
    this.columns = new Map(names.map((name) => [name, new Map()]));
    data.items.forEach(({ column, value }, item) => this.columns.get(data.columns[column])?.set(value, item));
  }

  read(label: string): Term {
    const inBaskets = this.columns.get(undefined);
    if (inBaskets) return { label, column: undefined, value: label, members: this.members(inBaskets, label) };
    // Both a column's name and a value may hold "=".
    const readings = [...label.matchAll(/=/g)].map(({ index }): Term => {
      const column = asSpelledIn(this.data.columns, label.slice(0, index).trim());
      const value = label.slice(index + 1).trim();
      const values = this.columns.get(column);
      return { label, column, value, members: values ? this.members(values, value) : [] };
    });
    const found = readings.filter(({ members }) => members.length > 0);
    if (found.length > 1) {
      const columns = listed(found.map(({ column }) => String(column)));
      throw new InputError(`The item ${quoted(label)} could belong to any of the columns ${columns}. Rename one.`);
    }
    const term =
      found[0] ??
      readings.findLast(({ column }) => this.columns.has(column)) ??
      readings.find(({ column }) => column === this.options.target) ??
      readings[0];
    if (term) return term;
    throw new InputError(
      `The rules name the item ${quoted(label)}, but the input was read as a table, whose items are column=value. ` +
        'Pass --as baskets or --as pairs, or mend the rule.',
    );
  }

  private members(values: Values, value: string): number[] {
    const { items } = this.data;
    const where = (test: (text: string) => boolean): number[] =>
      [...values.values()].filter((item) => test(items[item].value));
    const [first] = values.values();
    const type = items[first]?.type;
    const isNumeric = type === 'integer' || type === 'number';
    if (this.options.nonzero && isNumeric && value === '1') return where((text) => text !== '0');
    // A column's type, and so the spelling of its values, can differ from one file to the next.
    const same =
      values.get(value) ??
      (isNumeric ? values.get(String(parseNumber(value))) : undefined) ??
      values.get(composed(value)) ??
      values.get(value.normalize('NFD'));
    if (same !== undefined) return [same];
    if (type === 'boolean') return where((text) => text.toLowerCase() === value.toLowerCase());
    const range = type && parseBinLabel(value);
    const numberOf = isNumeric ? Number : parseNumber;
    if (range)
      return where((text) => numberOf(text) >= range[0] && (numberOf(text) < range[1] || range[1] === Infinity));
    return type === 'text' && !Number.isNaN(parseNumber(value))
      ? where((text) => parseNumber(text) === Number(value))
      : [];
  }
}

/** The same rows, with the terms as their items. */
export function termItems(data: ItemData, terms: readonly Term[]): ItemData {
  const none: number[] = [];
  const termsOfItem = data.items.map(() => none);
  const items = terms.map(({ label, value, members }, term) => {
    for (const item of members) termsOfItem[item] = [...termsOfItem[item], term];
    return { label, value, column: -1, count: members.reduce((rows, item) => rows + data.items[item].count, 0) };
  });
  return {
    rowCount: data.rowCount,
    columns: [],
    items,
    constants: [],
    pour: (sink) =>
      data.pour({
        add(item, row) {
          for (const term of termsOfItem[item]) sink.add(term, row);
        },
        addBits(ofZero, ofOne, ...bits) {
          const [zeros, ones] = [termsOfItem[ofZero] ?? none, termsOfItem[ofOne] ?? none];
          return zeros.length < 2 && ones.length < 2 && Boolean(sink.addBits?.(zeros[0] ?? -1, ones[0] ?? -1, ...bits));
        },
      }),
  };
}
