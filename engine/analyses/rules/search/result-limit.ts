import * as z from 'zod';
import { InputError } from '../../../errors.ts';
import { option } from '../../../options.ts';
import { sharedInt32 } from '../../../run/arena.ts';
import { grouped } from '../../../words.ts';

/** Long results fill memory too, so they count against the limit by this average length. */
const ITEMS_A_RESULT = 32;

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

/** Books results before they are kept. Whether the search ends here depends on the total alone, not on timing. */
export function book({ most, noun, advice, tally }: ResultLimit, results: number, items: number): void {
  const tooMany = results > most || Atomics.add(tally, 0, results) + results > most;
  const mostItems = ITEMS_A_RESULT * Math.max(most, 1e6);
  if (!tooMany && items <= mostItems && Atomics.add(tally, 1, items) + items <= mostItems) return;
  const excess = tooMany ? `${grouped(most)} ${noun}` : `${grouped(mostItems)} items in all its ${noun}`;
  throw new InputError(
    `The search stopped, with no result, at the limit of ${excess}. ${advice}; or raise --max-results.`,
  );
}
