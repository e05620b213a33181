import * as z from 'zod';
import { InputError } from '../../../errors.ts';
import { option } from '../../../options.ts';
import { randomFractions, shuffled } from '../../../random.ts';
import type { RunContext } from '../../../run/context.ts';
import { radixOrder } from '../../../table/radix-order.ts';
import type { Table } from '../../../table/table.ts';
import { gather } from '../../../table/take.ts';
import { counted } from '../../../words.ts';
import type { ColumnSpec } from '../../contract.ts';
import type { ItemData } from '../items/item-data.ts';
import { codedRules } from './coded-rules.ts';
import { countRules } from './count-rules.ts';
import type { RuleStore } from './matcher.ts';

const group = 'Prediction';

export const holdoutOptions = z.strictObject({
  holdout: option(z.number().gt(0).lt(1).optional(), {
    group,
    title: 'Held-out share',
    description: 'Keep this fraction of the rows, such as 0.3, out of the mining, and test the rules on them',
    placeholder: 'FRACTION',
  }),
  seed: option(z.int().min(0).default(1), {
    group,
    title: 'Seed',
    description: 'The same seed holds out the same rows',
    placeholder: 'N',
  }),
});

export const holdoutColumns: ColumnSpec[] = [
  { name: 'holdout_count', type: 'integer', optional: true, description: 'count, on the held-out rows' },
  { name: 'holdout_covered', type: 'integer', optional: true, description: 'covered, on the held-out rows' },
  {
    name: 'holdout_confidence',
    type: 'number',
    percent: true,
    optional: true,
    description: 'confidence, on the held-out rows',
  },
];

/** The rows to mine and the rows to hold out, both ascending. Each class gives its share, to within one row. */
export function splitRows(
  classOfRow: Int32Array,
  fraction: number,
  seed: number,
): { kept: Int32Array; held: Int32Array } {
  const rowCount = classOfRow.length;
  const heldCount = Math.round(fraction * rowCount);
  if (heldCount === 0 || heldCount === rowCount) {
    throw new InputError(
      `--holdout ${fraction} of ${counted(rowCount, 'row')} leaves none to ${heldCount === 0 ? 'test on' : 'mine'}. ` +
        'Choose a fraction nearer 0.5, or use more rows.',
    );
  }
  const random = shuffled(rowCount, randomFractions(seed));
  const byClass = gather(random, radixOrder(rowCount, [{ values: random.map((row) => classOfRow[row] + 1) }]));
  const isHeld = new Uint8Array(rowCount);
  for (let taken = 0; taken < heldCount; taken++)
    isHeld[byClass[Math.floor(((taken + 0.5) * rowCount) / heldCount)]] = 1;
  const rows = classOfRow.map((_, row) => row);
  return { kept: rows.filter((row) => isHeld[row] === 0), held: rows.filter((row) => isHeld[row] === 1) };
}

/** The data of some rows, given in ascending order. Items keep their places, so some may have a count of 0. */
export function takeRows(data: ItemData, rows: Int32Array): ItemData {
  const places = new Int32Array(data.rowCount).fill(-1);
  rows.forEach((row, place) => (places[row] = place));
  const pour: ItemData['pour'] = (sink) =>
    data.pour({
      add(item, row) {
        if (places[row] >= 0) sink.add(item, places[row]);
      },
    });
  const counts = new Int32Array(data.items.length);
  pour({ add: (item) => void counts[item]++ });
  return {
    ...data,
    rowCount: rows.length,
    items: data.items.map((item, at) => ({ ...item, count: counts[at] })),
    pour,
  };
}

export async function withHoldoutColumns(rules: Table, heldOut: RuleStore, context: RunContext): Promise<Table> {
  const { counts, covered, confidences } = await countRules(heldOut, codedRules(rules), context);
  const added = [counts, covered, confidences].map((values, at) => {
    return { name: holdoutColumns[at].name, type: values === confidences ? 'number' : 'integer', values } as const;
  });
  return { ...rules, columns: [...rules.columns, ...added] };
}
