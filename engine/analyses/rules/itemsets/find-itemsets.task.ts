import { defineTask } from '../../../run/task.ts';
import { Counter } from '../counting/counter.ts';
import type { ItemStore } from '../counting/store.ts';
import type { Branch } from '../search/branches.ts';
import { Pacer } from '../search/pacer.ts';
import type { ResultLimit } from '../search/result-limit.ts';
import { ItemsetSearch, type ItemsetQuery } from './itemset-search.ts';
import { ItemsetSink, type ItemsetBatch } from './itemset-sink.ts';

interface Shared {
  store: ItemStore;
  query: ItemsetQuery;
  /** Absent when the sets are only counted. */
  limit?: ResultLimit;
}

export default defineTask(
  'analyses/rules/itemsets/find-itemsets',
  ({ store, query, limit }: Shared, { checkpoint }) => {
    const sink = new ItemsetSink(limit);
    const search = new ItemsetSearch(new Counter(store), query, sink, new Pacer(checkpoint));
    return (branch: Branch): ItemsetBatch & { hidLonger: boolean } => {
      search.search(branch);
      return { ...sink.drain(), hidLonger: search.hidLonger };
    };
  },
);
