import { flagOf } from '../options.ts';
import type { RunContext } from '../run/context.ts';
import type { Guess } from './read-options.ts';

/** One line for what was detected, and a warning for each guess that could well be wrong. */
export function reportGuesses(path: string, guesses: readonly Guess[], context: RunContext): void {
  const descriptions = guesses.map(({ description }) => description);
  const joint = descriptions.some((description) => description.includes(', ')) ? '; ' : ', ';
  if (guesses.length > 0) context.note('info', `${path}: ${descriptions.join(joint)}.`);
  for (const { option, value, description, doubtful, instead } of guesses) {
    if (!doubtful) continue;
    const override = value === true ? flagOf(option).replace('--', '--no-') : flagOf(option);
    const fix = instead ?? `pass ${override}`;
    const doubt = description.includes('"') ? `${description}. If that` : `"${description}" is a guess. If it`;
    context.note('warning', `${path}: ${doubt} is wrong, ${fix}.`);
  }
}
