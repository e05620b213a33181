import { InputError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import { listed } from '../../words.ts';
import type { Block } from '../coded/block.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import { reportGuesses } from '../report-guesses.ts';
import type { Form } from './form.ts';

export type GuessReporter = (name: string, guesses: readonly Guess[]) => void;

interface Columns {
  name: string;
  names: readonly string[];
}

/** What the first input decides for those after it. A short last file is poor evidence of either. */
export function settledBy({ form, layout }: Form): Partial<ReadOptions> {
  return { as: form, ...('hasHeader' in layout && { header: layout.hasHeader }) };
}

/** For each column of the first input, its place in a later one. */
export function matchColumns(first: Columns, later: Columns): number[] {
  const placeOf = new Map(later.names.map((name, place) => [name, place]));
  const known = new Set(first.names);
  const [lacking, extra] = [
    first.names.filter((name) => !placeOf.has(name)),
    later.names.filter((name) => !known.has(name)),
  ];
  if (lacking.length + extra.length === 0) return first.names.map((name) => placeOf.get(name) as number);
  const differences = [lacking.length > 0 && `lacks ${listed(lacking)}`, extra.length > 0 && `adds ${listed(extra)}`];
  throw new InputError(
    `${later.name} has other columns than ${first.name}: it ${differences.filter(Boolean).join(' and ')}. ` +
      'Name only inputs with the same columns, or bring them together with adit sql.',
  );
}

export function reordered(block: Block, places: readonly number[]): Block {
  if (places.every((place, at) => place === at)) return block;
  if (block.kind === 'codes') return { ...block, columns: places.map((place) => block.columns[place]) };
  const { stride } = block;
  const bits = new Int32Array(block.bits.length);
  places.forEach((place, at) => bits.set(block.bits.subarray(place * stride, (place + 1) * stride), at * stride));
  return { ...block, bits, ones: Int32Array.from(places, (place) => block.ones[place]) };
}

/** Reports each guess for the first input that it is made of, so that a thousand like files give one line. */
export function guessReporter(context: RunContext): GuessReporter {
  const told = new Set<string>();
  return (name, guesses) => {
    const fresh = guesses.filter(
      ({ description, doubtful }) => told.size < told.add(`${description} ${!!doubtful}`).size,
    );
    reportGuesses(name, fresh, context);
  };
}
