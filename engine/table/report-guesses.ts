import { flagOf } from '../options.ts';
import type { RunContext } from '../run/context.ts';
import type { Guess } from './read-options.ts';

/** One line for what was detected, and a warning for each guess that could well be wrong. */
export function reportGuesses(path: string, guesses: readonly Guess[], context: RunContext): void {
  if (guesses.length > 0) context.note('info', `${path}: ${guesses.map((guess) => guess.description).join(', ')}.`);
  for (const { option, value, description, doubtful, instead } of guesses) {
    if (!doubtful) continue;
    const override = value === true ? flagOf(option).replace('--', '--no-') : flagOf(option);
    context.note('warning', `${path}: "${description}" is a guess. If it is wrong, ${instead ?? `pass ${override}`}.`);
  }
}
