import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { readBaskets } from '../../../table/baskets/read-baskets.ts';
import { belowHeader, sampleText } from '../../../table/csv/layout.ts';
import { readCoded } from '../../../table/read-coded.ts';
import { reportGuesses } from '../../../table/report-guesses.ts';
import { listed } from '../../../words.ts';
import { basketItems } from './basket-items.ts';
import type { ItemData } from './item-data.ts';
import type { ItemOptions } from './item-options.ts';
import { presenceLabels } from './presence.ts';
import { tableItems } from './table-items.ts';

export async function readItems(
  inputs: readonly string[],
  options: ItemOptions & { target?: string },
  context: RunContext,
  reader?: 'tuned' | 'general',
): Promise<ItemData> {
  if (inputs.length > 1) throw new InputError(`Name one file, not ${inputs.length}: ${listed(inputs)}.`);
  const [path] = inputs;
  if (options.as === 'baskets') {
    const sample = sampleText(path, options);
    reportGuesses(path, sample.guesses, context);
    return basketItems(
      await readBaskets(options.header ? belowHeader(sample) : sample.source, options, context, reader),
    );
  }
  const table = await readCoded(path, options, context, reader);
  const empty = table.columns.filter(({ values }) => values.length === 0).map(({ name }) => name);
  if (empty.length > 0 && table.rowCount > 0) context.note('warning', `${path}: no values in ${listed(empty)}.`);

  return tableItems(table, (column) => {
    // A target that names classes keeps them all.
    const keepsValues = column.name === options.target && column.type === 'text';
    const presenceOnly = (options.onesOnly || options.nonzero) && !keepsValues;
    return presenceOnly ? presenceLabels(path, column, options.nonzero) : column.values;
  });
}
