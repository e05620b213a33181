import type { RunContext } from '../../../run/context.ts';
import type { ReadOptions } from '../../../table/read-options.ts';
import { readContents } from '../../../table/read/door.ts';
import { basketItems } from '../items/basket-items.ts';
import type { ItemData } from '../items/item-data.ts';
import { tableItems } from '../items/table-items.ts';

/** The input with every value an item: no bins, and none of the advice that mining needs. */
export async function readValues(
  inputs: readonly string[],
  options: ReadOptions,
  context: RunContext,
): Promise<{ name: string; data: ItemData }> {
  const contents = await readContents(inputs, options, context);
  if (contents.form !== 'table') return { name: contents.name, data: basketItems(contents.baskets) };
  const { name, table } = contents;
  const labels = table.columns.map(({ values }) => values);
  return { name, data: tableItems(table, labels) };
}
