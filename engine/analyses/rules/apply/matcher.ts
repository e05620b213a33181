import { buildStore } from '../counting/build-store.ts';
import { Counter } from '../counting/counter.ts';
import { COVER_ENTRY, COVER_HEAD, type Cover } from '../counting/cover.ts';
import type { ItemStore } from '../counting/store.ts';
import type { ItemData } from '../items/item-data.ts';
import { usedItems, type CodedRules } from './coded-rules.ts';

/** The rows of the items that some rules name. */
export interface RuleStore {
  store: ItemStore;
  /** For each item of the data, its id in the store; -1 if no row holds it. */
  ids: Int32Array;
}

export function storeFor(data: ItemData, rules: CodedRules): RuleStore {
  const used = usedItems(rules, data.items.length);
  const store = buildStore(data, (item) => used[item] === 1 && data.items[item].count > 0);
  const ids = new Int32Array(data.items.length).fill(-1);
  store.items.forEach((item, id) => (ids[item] = id));
  return { store, ids };
}

/** Tries rules on the rows that no rule has claimed yet: at first, all. */
export class Matcher {
  private readonly counter: Counter;
  private readonly ids: Int32Array;
  private readonly scratch: Cover[];
  private readonly none: Cover;
  private readonly open: Cover;
  private readonly words: Int32Array;
  private matched: Cover;

  constructor({ store, ids }: RuleStore) {
    const counter = (this.counter = new Counter(store));
    this.ids = ids;
    this.scratch = [counter.newCover(), counter.newCover()];
    this.matched = this.none = counter.newCover();
    this.open = counter.newCover();
    this.words = new Int32Array(store.memory.buffer);
    const all = counter.allRows.address / 4;
    this.words.copyWithin(this.open.address / 4, all, all + COVER_HEAD + COVER_ENTRY * counter.allRows.words);
  }

  get unclaimed(): number {
    return this.open.size;
  }

  /** Finds the rows that meet the rule's conditions, and returns their number. */
  match({ conditions: { offsets, codes } }: CodedRules, rule: number): number {
    let rows = this.open;
    for (let at = offsets[rule]; at < offsets[rule + 1] && rows.size > 0; at++) {
      const id = this.ids[codes[at]];
      const narrowed = id < 0 ? this.none : this.scratch[at & 1];
      if (id >= 0) this.counter.narrow(rows, id, narrowed);
      rows = narrowed;
    }
    this.matched = rows;
    return rows.size;
  }

  /** How many rows of the last match hold the item. */
  holding(item: number): number {
    return this.ids[item] < 0 || this.matched.size === 0 ? 0 : this.counter.countItem(this.matched, this.ids[item]);
  }

  /** Takes the rows of the last match out of all later ones. */
  claim(visit?: (row: number) => void): void {
    const { words, open, matched } = this;
    const head = open.address / 4;
    const left = open.size - matched.size;
    let taken = matched.address / 4 + COVER_HEAD;
    const takenEnd = taken + COVER_ENTRY * matched.words;
    let kept = head + COVER_HEAD;
    for (let entry = kept, end = kept + COVER_ENTRY * open.words; entry < end; entry += COVER_ENTRY) {
      const offset = words[entry + 2];
      const isHit = taken < takenEnd && words[taken + 2] === offset;
      for (let half = 0; half < 2; half++) {
        let bits = isHit ? words[taken + half] : 0;
        words[kept + half] = words[entry + half] & ~bits;
        for (; visit && bits !== 0; bits &= bits - 1) visit(8 * offset + 32 * half + 31 - Math.clz32(bits & -bits));
      }
      words[kept + 2] = offset;
      if (isHit) taken += COVER_ENTRY;
      if (words[kept] !== 0 || words[kept + 1] !== 0) kept += COVER_ENTRY;
    }
    words.set([(kept - head - COVER_HEAD) / COVER_ENTRY, left], head);
  }
}

/** About what it costs to try one rule, in 64-bit words. */
export function matchCost(rowCount: number): number {
  return 100 + rowCount / 64;
}

/** How many rules to try between two looks at the clock: some tens of milliseconds' worth. */
export function batchSize(rowCount: number): number {
  return Math.ceil(5_000_000 / matchCost(rowCount));
}
