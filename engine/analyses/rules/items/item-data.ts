import { asSpelledIn } from '../../../accents.ts';
import type { BitBlock } from '../../../table/coded/block.ts';
import type { CodedTable } from '../../../table/coded/coded-table.ts';
import type { ValueType } from '../../../table/values/interpret.ts';
import type { CodedRules, RuleCounts } from '../apply/coded-rules.ts';
import type { Counting } from '../counting/counter.ts';
import type { ItemStore } from '../counting/store.ts';
import type { BinRange } from './bin-label.ts';

export interface Item {
  /** `column=value` in a table; in a basket, the field itself. */
  label: string;
  /** A place in `ItemData.columns`, or -1 in baskets. */
  column: number;
  value: string;
  /** The rows that hold it; at least 1. */
  count: number;
  /** The type of its column; absent in baskets. */
  type?: ValueType;
  /** For a bin of numbers. */
  range?: BinRange;
  /** It stands for so many items of its column, all too rare for any result, which have stayed on a cluster. */
  standsFor?: number;
}

/** Takes every occurrence of every item once. The rows of any one item arrive in ascending order. */
export interface ItemSink {
  add(item: number, row: number): void;
  /** A quicker way for one column of a 0/1 block. Either item may be -1. Returns false to be fed by `add` instead. */
  addBits?(ofZero: number, ofOne: number, firstRow: number, block: BitBlock, column: number): boolean;
}

/** Runs `search`, as often as it takes, with counts of rows that this machine does not hold. */
export type Elsewhere = <Found>(
  store: ItemStore,
  minCount: number,
  search: (counter: Counting) => Promise<Found>,
) => Promise<Found>;

/** The input as rows that are sets of items, whatever form it came in. */
export interface ItemData {
  rowCount: number;
  /** Empty for baskets. */
  columns: string[];
  /** By column, then by value. */
  items: Item[];
  /** Columns with the same value in every row. */
  constants: { column: string; value: string }[];
  /** The cells behind the items, where the input is a table: binned numbers and left-out columns too. */
  table?: CodedTable;
  pour(sink: ItemSink): void;
  /** Present where the rows are on a cluster. `pour` then gives none. */
  elsewhere?: Elsewhere;
  /** There too: counts every rule in the rows that none of the `claimed` ones fits. */
  tryElsewhere?(rules: CodedRules, claimed: number[]): Promise<RuleCounts>;
}

/** Each item's place when all are sorted by label. */
export function labelRanks(items: readonly Item[]): Int32Array {
  const order = items.map((_, at) => at).sort((a, b) => (items[a].label < items[b].label ? -1 : 1));
  const ranks = new Int32Array(items.length);
  order.forEach((item, rank) => (ranks[item] = rank));
  return ranks;
}

/** The name of a column or the label of an item, as the data spell it. */
export function nameIn({ columns, items }: ItemData, given: string): string {
  return asSpelledIn([...columns, ...items.map(({ label }) => label)], given);
}

export function itemsOfColumn({ items }: ItemData, column: number): number[] {
  return [...items.keys()].filter((item) => items[item].column === column);
}
