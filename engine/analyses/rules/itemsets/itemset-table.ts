import { IntList } from '../../../table/int-list.ts';
import { radixOrder } from '../../../table/radix-order.ts';
import type { Table } from '../../../table/table.ts';
import type { ItemData } from '../items/item-data.ts';
import type { ItemsetBatch } from './itemset-sink.ts';

/**
 * Lists itemsets: the commonest first, then the shortest, then as found. Sets of one count and size are a tier, and
 * only the tiers are sorted. Sets are assigned to them while the search goes on, so little is left for one thread to do.
 */
export class ItemsetTable {
  private readonly batches: { items: Int32Array; tiers: Int32Array }[] = [];
  /** For each size, the tier of each count. */
  private readonly tiersBySize: Map<number, number>[] = [];
  private readonly counts = new IntList();
  private readonly sizes = new IntList();
  private readonly members = new IntList();
  private rowCount = 0;
  private itemCount = 0;

  add({ sizes, counts, items }: ItemsetBatch): void {
    const tiers = new Int32Array(sizes.length);
    for (let set = 0; set < sizes.length; set++) {
      const tier = this.tiersBySize[sizes[set]]?.get(counts[set]) ?? this.newTier(counts[set], sizes[set]);
      tiers[set] = tier;
      this.members.values[tier]++;
    }
    this.batches.push({ items, tiers });
    this.rowCount += sizes.length;
    this.itemCount += items.length;
  }

  finish(data: ItemData): Table {
    const { rowCount } = this;
    const [counts, sizes] = [new Int32Array(rowCount), new Int32Array(rowCount)];
    const [support, offsets] = [new Float64Array(rowCount), new Int32Array(rowCount + 1)];
    const starts = new Int32Array(this.counts.length);
    const keys = [{ values: this.sizes.values }, { values: this.counts.values, descending: true }];
    let row = 0;
    for (const tier of radixOrder(starts.length, keys)) {
      const [count, size, end] = [this.counts.values[tier], this.sizes.values[tier], row + this.members.values[tier]];
      starts[tier] = offsets[row];
      counts.fill(count, row, end);
      sizes.fill(size, row, end);
      support.fill(count / data.rowCount, row, end);
      for (; row < end; row++) offsets[row + 1] = offsets[row] + size;
    }
    const codes = new Int32Array(this.itemCount);
    for (const { items, tiers } of this.batches) placeSets(items, tiers, this.sizes.values, starts, codes);
    return {
      rowCount,
      columns: [
        { name: 'items', type: 'list', offsets, codes, dictionary: data.items.map(({ label }) => label) },
        { name: 'count', type: 'integer', values: counts },
        { name: 'support', type: 'number', values: support },
        { name: 'size', type: 'integer', values: sizes },
      ],
    };
  }

  private newTier(count: number, size: number): number {
    (this.tiersBySize[size] ??= new Map()).set(count, this.counts.length);
    this.counts.push(count);
    this.sizes.push(size);
    this.members.push(0);
    return this.counts.length - 1;
  }
}

/** Copies each set to where its tier's `next` points, and moves that on. */
function placeSets(items: Int32Array, tiers: Int32Array, sizes: Int32Array, next: Int32Array, codes: Int32Array): void {
  for (let set = 0, from = 0; set < tiers.length; set++) {
    const tier = tiers[set];
    let to = next[tier];
    for (const end = from + sizes[tier]; from < end;) codes[to++] = items[from++];
    next[tier] = to;
  }
}
