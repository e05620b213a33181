import * as z from 'zod';
import { option } from '../../../options.ts';
import type { RunContext } from '../../../run/context.ts';
import type { Table } from '../../../table/table.ts';
import { buildStore } from '../counting/build-store.ts';
import { withPairCounts } from '../counting/count-pairs.ts';
import type { ItemData } from '../items/item-data.ts';
import { itemOptions } from '../items/item-options.ts';
import { planBranches } from '../search/branches.ts';
import { limitOptions, resultLimit } from '../search/result-limit.ts';
import { leastCount, supportOptions } from '../support.ts';
import findItemsets from './find-itemsets.task.ts';
import type { ItemsetBatch } from './itemset-sink.ts';
import { ItemsetTable } from './itemset-table.ts';

const group = 'Itemsets';

export const itemsetOptions = z.strictObject({
  kind: option(z.enum(['frequent', 'closed', 'maximal']).default('frequent'), {
    group,
    title: 'Kind',
    description: 'All frequent sets; those that no larger set matches in count; or those inside no larger frequent set',
  }),
  maxSize: option(z.int().min(1).optional(), {
    group,
    title: 'Most items',
    description: 'Leave out larger sets. By default there is no limit',
    placeholder: 'K',
  }),
  count: option(z.boolean().default(false), {
    group,
    title: 'Count only',
    description: 'Give only the number of itemsets, which needs no memory and has no limit',
  }),
  ...supportOptions.shape,
  ...itemOptions.shape,
  ...limitOptions.shape,
});

export interface MinedItemsets {
  /** With no rows under `count`. */
  table: Table;
  total: bigint;
  /** Whether `maxSize` left any out. */
  hidLonger: boolean;
}

export async function mineItemsets(
  data: ItemData,
  options: z.output<typeof itemsetOptions>,
  context: RunContext,
): Promise<MinedItemsets> {
  const minCount = leastCount(options, data.rowCount);
  const { kind, maxSize = data.items.length } = options;
  let store = buildStore(data, (item) => data.items[item].count >= minCount);
  context.enter('compute');
  if (maxSize > 1 && !data.elsewhere) store = await withPairCounts(store, context);

  const fewer = {
    frequent: 'use --kind closed or maximal',
    closed: 'use --kind maximal',
    maximal: 'leave columns out',
  };
  const advice = `Raise --min-count or --min-support, set --max-size, or ${fewer[kind]}`;
  const limit = options.count ? undefined : resultLimit(options.maxResults, 'itemsets', advice);
  const shared = { store, query: { kind, minCount, maxSize }, limit };
  const partitions = planBranches(store.items.length, context.threads, maxSize);
  const listing = new ItemsetTable();
  const found = { total: 0n, hidLonger: false };
  const merge = (batch: ItemsetBatch & { hidLonger: boolean }): void => {
    listing.add(batch);
    found.total += batch.total;
    found.hidLonger ||= batch.hidLonger;
  };
  if (data.elsewhere) {
    merge(await (await import('../cluster/searches.ts')).findItemsetsElsewhere(data.elsewhere, shared, context));
  } else {
    await context.each({ task: findItemsets, shared, partitions, label: 'Finding itemsets' }, merge);
  }
  return { table: listing.finish(data), ...found };
}
