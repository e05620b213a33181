import { asSpelledIn } from '../../accents.ts';
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../../words.ts';
import { tableLayout, type CsvLayout, type TextSample } from '../csv/layout.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import { namedPairColumns } from './pair-signs.ts';

/** A table in which two columns, given by their places, say which basket holds which item. */
export interface PairLayout extends CsvLayout {
  basket: number;
  item: number;
}

export function pairLayout(sample: TextSample, options: ReadOptions): PairLayout {
  const layout = tableLayout(sample, options, evidentHeader(sample, options));
  const { path, names } = layout;
  if (names.length < 2) {
    throw new InputError(`${path} has one column, but pairs need a basket and an item. Check --separator or --as.`);
  }
  const given = (flag: string, name: string | undefined): number => {
    if (name === undefined) return -1;
    const at = names.indexOf(asSpelledIn(names, name));
    if (at >= 0) return at;
    throw new InputError(`${flag} ${quoted(name)} is not a column of ${path}. Choose one of ${listed(names, 30)}.`);
  };
  let basket = given('--basket-column', options.basketColumn);
  let item = given('--item-column', options.itemColumn);
  if (basket >= 0 && basket === item) {
    throw new InputError(`--basket-column and --item-column are both ${quoted(names[item])}. Name two columns.`);
  }

  const named = namedPairColumns(names);
  if (basket < 0 && named.basket !== item) basket = named.basket;
  if (item < 0 && named.item !== basket) item = named.item;
  if (names.length === 2 && basket < 0) basket = item === 0 ? 1 : 0;
  if (names.length === 2 && item < 0) item = 1 - basket;
  if (basket < 0 || item < 0) {
    throw new InputError(
      `${path} has more than two columns. Say which make the pairs with --basket-column and --item-column: ` +
        `${listed(names, 30)}.`,
    );
  }

  const chosen: Guess[] = [
    { option: 'basketColumn', value: names[basket], description: `baskets in ${quoted(names[basket])}` },
    { option: 'itemColumn', value: names[item], description: `items in ${quoted(names[item])}` },
  ];
  const guesses = [...layout.guesses, ...chosen.filter(({ option }) => options[option] === undefined)];
  return { ...layout, basket, item, guesses };
}

/** Pairs give better signs than other tables: known names, or a first basket or item that comes again. */
function evidentHeader({ records: [first, ...below] }: TextSample, options: ReadOptions): boolean | undefined {
  const { basket, item } = namedPairColumns(first.cells);
  const asked = first.cells.some((cell) => cell === options.basketColumn || cell === options.itemColumn);
  if (asked || (basket >= 0 && item >= 0)) return true;
  const recurs = below.some(({ cells }) => cells.some((cell, at) => cell !== '' && cell === first.cells[at]));
  return recurs && first.cells.length === 2 ? false : undefined;
}
