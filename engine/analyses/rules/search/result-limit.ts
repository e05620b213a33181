import * as z from 'zod';
import { InputError } from '../../../errors.ts';
import { option } from '../../../options.ts';
import { sharedInt32 } from '../../../run/arena.ts';
import { grouped } from '../../../words.ts';

/** Long results fill memory too, so they count against the limit by this average length. */
const ITEMS_A_RESULT = 32;
const BOOKED_AT_A_TIME = 1024;

export const limitOptions = z.strictObject({
  maxResults: option(z.int().min(1).max(30_000_000).default(2_000_000), {
    group: 'Running',
    title: 'Result limit',
    description: 'Stop with advice, and no result, when a search finds more than this',
    placeholder: 'N',
  }),
});

/** A tally that all threads of a search share. */
export interface ResultLimit {
  most: number;
  noun: string;
  advice: string;
  /** The results so far, and the items in them. */
  tally: Int32Array;
}

export function resultLimit(most: number, noun: string, advice: string): ResultLimit {
  return { most, noun, advice, tally: sharedInt32(2) };
}

/** One thread's entries in the tally. Whether a search ends at the limit depends on the total alone, not on timing. */
export class Booking {
  private results = 0;
  private items = 0;

  constructor(private readonly limit: ResultLimit) {}

  add(items: number): void {
    this.items += items;
    if (++this.results === BOOKED_AT_A_TIME) this.settle();
  }

  /** Stops at once if this many more are coming, and cannot fit. */
  expect(results: number): void {
    if (results > this.limit.most) this.stop(`${grouped(this.limit.most)} ${this.limit.noun}`);
  }

  settle(): void {
    const { most, noun, tally } = this.limit;
    const mostItems = ITEMS_A_RESULT * Math.max(most, 1e6);
    this.expect(Atomics.add(tally, 0, this.results) + this.results);
    if (Atomics.add(tally, 1, this.items) + this.items > mostItems)
      this.stop(`${grouped(mostItems)} items in all its ${noun}`);
    this.results = this.items = 0;
  }

  private stop(excess: string): never {
    throw new InputError(
      `The search stopped, with no result, at the limit of ${excess}. ${this.limit.advice}; or raise --max-results.`,
    );
  }
}
