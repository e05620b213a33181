import { defineTask } from '../../../run/task.ts';
import { Counter } from '../counting/counter.ts';
import type { ItemStore } from '../counting/store.ts';
import type { Branch } from './branches.ts';
import { Pacer } from './pacer.ts';
import { RuleCollector, type RuleBatch } from './rule-list.ts';
import type { RuleQuery } from './rule-query.ts';
import { RuleSearch } from './rule-search.ts';

/** Here the query's items are the store's ids. */
export default defineTask(
  'analyses/rules/search/find-rules',
  ({ store, query }: { store: ItemStore; query: RuleQuery }, { checkpoint }) => {
    const sink = new RuleCollector(query.limit, store.items);
    const search = new RuleSearch(new Counter(store), query, sink, new Pacer(checkpoint));
    return (branch: Branch): RuleBatch => {
      search.search(branch);
      return sink.drain();
    };
  },
);
