import { concatInt32, IntList, offsetsOf } from '../../../table/int-list.ts';
import type { Lists } from '../../../table/take.ts';
import { book, type ResultLimit } from './result-limit.ts';

const BOOKED_AT_A_TIME = 1024;

/** Rules as plain data, in the order found. `conditions` holds `sizes[0]` items of the first rule, and so on. */
export interface RuleBatch {
  sizes: Int32Array;
  conditions: Int32Array;
  conclusions: Int32Array;
  /** The rows that meet the conditions and the conclusion. */
  counts: Int32Array;
  /** The rows that meet the conditions. */
  covered: Int32Array;
}

/** Rules whose items are places in `ItemData.items`. */
export interface RuleSet extends Omit<RuleBatch, 'sizes' | 'conditions'> {
  conditions: Lists;
}

/** Where a search puts what it finds. */
export interface RuleSink {
  add(conditions: ArrayLike<number>, size: number, conclusion: number, count: number, covered: number): void;
  drain(): RuleBatch;
}

/** Keeps every rule, up to the limit. */
export class RuleCollector implements RuleSink {
  private readonly sizes = new IntList();
  private readonly conditions = new IntList();
  private readonly conclusions = new IntList();
  private readonly counts = new IntList();
  private readonly covered = new IntList();
  private unbooked = 0;
  private unbookedItems = 0;

  constructor(private readonly limit: ResultLimit) {}

  add(conditions: ArrayLike<number>, size: number, conclusion: number, count: number, covered: number): void {
    for (let at = 0; at < size; at++) this.conditions.push(conditions[at]);
    this.sizes.push(size);
    this.conclusions.push(conclusion);
    this.counts.push(count);
    this.covered.push(covered);
    this.unbookedItems += size;
    if (++this.unbooked === BOOKED_AT_A_TIME) this.settle();
  }

  drain(): RuleBatch {
    this.settle();
    return {
      sizes: this.sizes.drain(),
      conditions: this.conditions.drain(),
      conclusions: this.conclusions.drain(),
      counts: this.counts.drain(),
      covered: this.covered.drain(),
    };
  }

  private settle(): void {
    book(this.limit, this.unbooked, this.unbookedItems);
    this.unbooked = this.unbookedItems = 0;
  }
}

export function joinBatches(batches: readonly RuleBatch[]): RuleSet {
  const joined = (key: keyof RuleBatch): Int32Array => concatInt32(batches.map((batch) => batch[key]));
  return {
    conditions: { offsets: offsetsOf(joined('sizes')), codes: joined('conditions') },
    conclusions: joined('conclusions'),
    counts: joined('counts'),
    covered: joined('covered'),
  };
}
