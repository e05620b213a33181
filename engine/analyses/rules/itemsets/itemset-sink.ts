import { IntList } from '../../../table/int-list.ts';
import { Booking, type ResultLimit } from '../search/result-limit.ts';
import type { SortedItems } from '../search/sorted-items.ts';

/** Itemsets as plain data, in the order found. `items` holds `sizes[0]` items of the first, and so on. */
export interface ItemsetBatch {
  sizes: Int32Array;
  items: Int32Array;
  counts: Int32Array;
  /** How many were found, whether kept or not. */
  total: bigint;
}

/** Keeps the itemsets of a search, up to the limit; or, with no limit, only counts them. */
export class ItemsetSink {
  private readonly sizes = new IntList();
  private readonly items = new IntList();
  private readonly counts = new IntList();
  private readonly booking: Booking | undefined;
  private total = 0;
  private hugeTotal = 0n;

  constructor(limit: ResultLimit | undefined) {
    this.booking = limit && new Booking(limit);
  }

  add(set: SortedItems, count: number): void {
    if (set.length === 0) return;
    this.total++;
    if (!this.booking) return;
    this.booking.add(set.length);
    this.items.append(set.values, set.length);
    this.sizes.push(set.length);
    this.counts.push(count);
  }

  /** Adds the set with each choice of up to `room` of the `free` ids, which all its rows hold. */
  addWithAny(set: SortedItems, count: number, free: readonly number[], room: number): void {
    if (free.length > 8) {
      // There may be 2³⁰⁰⁰ of them, so their number is worked out before any is listed.
      const choices = countChoices(free.length, room) - (set.length === 0 ? 1n : 0n);
      if (!this.booking) return void (this.hugeTotal += choices);
      this.booking.expect(Number(choices));
    }
    this.choose(set, count, free, 0, room);
  }

  drain(): ItemsetBatch {
    this.booking?.settle();
    const total = this.hugeTotal + BigInt(this.total);
    this.total = 0;
    this.hugeTotal = 0n;
    return { sizes: this.sizes.drain(), items: this.items.drain(), counts: this.counts.drain(), total };
  }

  private choose(set: SortedItems, count: number, free: readonly number[], first: number, room: number): void {
    this.add(set, count);
    for (let at = first; at < free.length && room > 0; at++) {
      set.add(free[at]);
      this.choose(set, count, free, at + 1, room - 1);
      set.remove(free[at]);
    }
  }
}

/** The ways to choose up to `most` of `from` things. */
function countChoices(from: number, most: number): bigint {
  if (most >= from) return 1n << BigInt(from);
  let sum = 1n;
  for (let chosen = 1, ways = 1n; chosen <= most; chosen++) {
    sum += ways = (ways * BigInt(from - chosen + 1)) / BigInt(chosen);
  }
  return sum;
}
