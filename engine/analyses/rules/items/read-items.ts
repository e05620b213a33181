import { InputError } from '../../../errors.ts';
import { flagOf } from '../../../options.ts';
import type { RunContext } from '../../../run/context.ts';
import { readBaskets } from '../../../table/baskets/read-baskets.ts';
import { readPairs } from '../../../table/baskets/read-pairs.ts';
import { chooseForm, type Reading } from '../../../table/form/choose-form.ts';
import { readCoded } from '../../../table/read-coded.ts';
import { reportGuesses } from '../../../table/report-guesses.ts';
import { listed } from '../../../words.ts';
import { basketItems } from './basket-items.ts';
import type { ItemData } from './item-data.ts';
import type { ItemOptions } from './item-options.ts';
import { labelColumns } from './label-columns.ts';
import { doubtAboutSpellings } from './look-alikes.ts';
import { tableItems } from './table-items.ts';

const TABLE_OPTIONS = ['onesOnly', 'nonzero', 'cuts', 'ignore'] as const;

export async function readItems(
  inputs: readonly string[],
  options: ItemOptions & { target?: string },
  context: RunContext,
  reader?: 'tuned' | 'general',
): Promise<ItemData> {
  if (inputs.length > 1) throw new InputError(`Name one file, not ${inputs.length}: ${listed(inputs)}.`);
  const [path] = inputs;
  const reading = chooseForm(path, options);
  reportGuesses(path, reading.layout.guesses, context);
  const data = await itemsOf(reading, options, context, reader);
  const doubt = doubtAboutSpellings(data.items);
  if (doubt) context.note('warning', `${path}: ${doubt}`);
  return data;
}

async function itemsOf(
  { form, layout }: Reading,
  options: ItemOptions & { target?: string },
  context: RunContext,
  reader?: 'tuned' | 'general',
): Promise<ItemData> {
  const { path } = layout;
  if (form === 'table') {
    const table = await readCoded(layout, options, context, reader);
    return tableItems(table, labelColumns(path, table, options, context));
  }

  const misplaced = TABLE_OPTIONS.find((key) => [options[key]].flat().some(Boolean));
  if (misplaced) {
    throw new InputError(
      `${flagOf(misplaced)} is for tables, but ${path} is read as ${form}. Drop it, or pass --as table.`,
    );
  }
  const baskets =
    form === 'pairs' ? readPairs(layout, options, context, reader) : readBaskets(layout, options, context, reader);
  return basketItems(await baskets);
}
