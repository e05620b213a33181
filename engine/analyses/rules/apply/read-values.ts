import type { RunContext } from '../../../run/context.ts';
import { joinBlocks } from '../../../table/coded/coded-table.ts';
import { readBlocks } from '../../../table/csv/read-blocks.ts';
import { chooseForm } from '../../../table/form/choose-form.ts';
import type { ReadOptions } from '../../../table/read-options.ts';
import { reportGuesses } from '../../../table/report-guesses.ts';
import type { ItemData } from '../items/item-data.ts';
import { itemOptions } from '../items/item-options.ts';
import { readItems } from '../items/read-items.ts';
import { tableItems } from '../items/table-items.ts';

/** The input with every value an item: no bins, and none of the advice that mining needs. */
export async function readValues(
  inputs: readonly string[],
  options: ReadOptions,
  context: RunContext,
): Promise<ItemData> {
  const [path] = inputs;
  const { form, layout } = chooseForm(path, options);
  if (form !== 'table' || inputs.length > 1)
    return readItems(inputs, { ...itemOptions.parse({}), ...options }, context);
  reportGuesses(path, layout.guesses, context);
  const table = joinBlocks(layout.names, await readBlocks(layout, context), options);
  return tableItems(
    table,
    table.columns.map(({ values }) => values),
  );
}
