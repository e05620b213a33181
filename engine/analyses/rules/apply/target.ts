import { InputError } from '../../../errors.ts';
import { quoted } from '../../../words.ts';
import { itemsOfColumn, nameIn, type ItemData } from '../items/item-data.ts';

/** What is to be predicted, and the truth about it. */
export interface Target {
  classes: string[];
  /** Each row's class, or -1 if it has no label. */
  actual: Int32Array;
  /** The class that each conclusion names, by its code in the rules. */
  classOfConclusion: Map<number, number>;
  /** The class of a row that no rule fits, or -1 for none. */
  otherwise: number;
}

/** A conclusion about the target: its code in the rules, its class's name, and the items of the data that bear it out. */
export interface Outcome {
  code: number;
  value: string;
  members: readonly number[];
}

/** A column as a target. Each of its `items` that bears out no outcome is of the class that `nameOf` gives. */
export function columnTarget(
  data: ItemData,
  outcomes: readonly Outcome[],
  items: readonly number[],
  nameOf = (item: number): string => data.items[item].value,
): Target {
  const places = new Map<string, number>();
  const classOf = (name: string): number => places.get(name) ?? places.set(name, places.size).size - 1;
  const classOfItem = new Int32Array(data.items.length).fill(-1);
  for (const { value, members } of outcomes) {
    for (const item of members) {
      if (classOfItem[item] >= 0 && classOfItem[item] !== classOf(value)) {
        const both = `${quoted([...places.keys()][classOfItem[item]])} and ${quoted(value)}`;
        throw new InputError(`The conclusions ${both} overlap, so a row has no one class. Change one of them.`);
      }
      classOfItem[item] = classOf(value);
    }
  }
  for (const item of items) if (classOfItem[item] < 0) classOfItem[item] = classOf(nameOf(item));
  const classOfConclusion = new Map(outcomes.map(({ code, value }) => [code, classOf(value)]));

  const actual = new Int32Array(data.rowCount).fill(-1);
  data.pour({
    add(item, row) {
      if (classOfItem[item] >= 0) actual[row] = classOfItem[item];
    },
    addBits: (ofZero, ofOne) => [ofZero, ofOne].every((item) => item < 0 || classOfItem[item] < 0),
  });
  return { classes: [...places.keys()], actual, classOfConclusion, otherwise: -1 };
}

/**
 * One item as a target: it holds or it does not, and where no rule says that it does, it is predicted not to. A row
 * has a label if it holds one of `items`; without them, every row has.
 */
export function itemTarget(data: ItemData, outcome: Outcome, items?: readonly number[]): Target {
  const { actual, classes } = columnTarget(data, [outcome], items ?? [], () => '');
  const yes = classes.indexOf(outcome.value);
  return {
    classes: [outcome.value, `not ${outcome.value}`],
    actual: actual.map((found) => (found === yes ? 0 : found < 0 && items ? -1 : 1)),
    classOfConclusion: new Map([[outcome.code, 0]]),
    otherwise: 1,
  };
}

/** The target that `adit rules --target` names, if the data have it. */
export function minedTarget(data: ItemData, given: string, presenceOnly: boolean): Target | undefined {
  const name = nameIn(data, given);
  const outcome = (code: number): Outcome => ({ code, value: data.items[code].value, members: [code] });
  const named = data.columns.indexOf(name);
  const item = named < 0 ? data.items.findIndex(({ label }) => label === name) : -1;
  if (named < 0 && item < 0) return undefined;
  const column = named < 0 ? data.items[item].column : named;
  if (column < 0) return itemTarget(data, outcome(item));
  const items = itemsOfColumn(data, column);
  // Zeros make no item then, and must not pass for missing labels.
  if (presenceOnly && items.length === 1 && data.items[items[0]].type !== 'text')
    return itemTarget(data, outcome(items[0]));
  return named < 0 ? itemTarget(data, outcome(item), items) : columnTarget(data, items.map(outcome), items);
}
