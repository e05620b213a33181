import { composed } from '../../../../accents.ts';
import { InputError } from '../../../../errors.ts';
import { defineTask } from '../../../../run/task.ts';
import { grouped } from '../../../../words.ts';
import { MOST_FREQUENT, MOST_LISTED } from '../limits.ts';
import type { Counted } from './deal-values.task.ts';

/** Which of a column's values are needed, however many it has. */
export interface Need {
  /** What messages call the column. */
  title: string;
  minCount: number;
  /** Those that options name. */
  named: Set<string>;
}

export interface Values {
  counted: Counted;
  /** How many more there are, all too rare to be in a result, and one of them. */
  rare: number;
  example?: string;
}

/** Each part has the whole counts of values of its own. */
export function joinValues(parts: readonly Values[], { title, minCount, named }: Need): Values {
  const isLong = parts.reduce((sum, { counted, rare }) => sum + counted.size + rare, 0) > MOST_LISTED;
  const all: Values = { counted: new Map(), rare: 0 };
  // The items of baskets are ordered as numbers only if all of them are.
  const offer = (value = all.example): void => {
    if (!/\D/.test(all.example ?? '')) all.example = value;
  };
  for (const { counted, rare, example } of parts) {
    all.rare += rare;
    offer(example);
    for (const [value, count] of counted) {
      if (!isLong || count >= minCount || named.has(composed(value))) all.counted.set(value, count);
      else {
        all.rare++;
        offer(value);
      }
    }
    if (all.counted.size <= MOST_FREQUENT) continue;
    throw new InputError(
      `${title} has more than ${grouped(MOST_FREQUENT)} values that reach the minimum count, the limit on Spark. ` +
        'Raise --min-count or --min-support, or leave out identifiers with --ignore.',
    );
  }
  return all;
}

/** Adds up what was dealt to one bucket. */
export default defineTask(
  'analyses/rules/cluster/many/sum-values',
  (needs: Need[]) =>
    (pieces: Counted[][]): Values[] =>
      needs.map((need, at) => {
        const counted: Counted = new Map();
        for (const piece of pieces)
          piece[at].forEach((count, value) => counted.set(value, count + (counted.get(value) ?? 0)));
        return joinValues([{ counted, rare: 0 }], need);
      }),
);
