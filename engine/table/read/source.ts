import { counted } from '../../words.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import type { TableStream } from '../table-stream.ts';
import type { QuotedNumbers } from './quoted-numbers.ts';

/** Every input becomes one of two things. */
export type Source = Untyped | Typed;

interface Named {
  /** What the user calls it. */
  name: string;
  /** What was decided on the way here. */
  guesses: Guess[];
}

/** Cells with no types: delimited text, or the spool of another format. */
export interface Untyped extends Named {
  path: string;
  /** The user's options, overruled where the format leaves no choice. */
  options: ReadOptions;
  /** Present where the format names its columns. The cells of `lists` are joined as by `joinList`. */
  declared?: { lists: string[] };
  /** For each column, where the format tells strings from numbers. */
  quotedNumbers?: QuotedNumbers[];
}

export interface Typed extends Named {
  /** With the number of rows, where a footer tells it. */
  open(): Promise<TableStream & { rowCount?: number }>;
  /** Its path, where it is Parquet. */
  parquet?: string;
}

export function formatGuess(
  format: NonNullable<ReadOptions['inputFormat']>,
  description: string,
  options: ReadOptions,
): Guess[] {
  return options.inputFormat ? [] : [{ option: 'inputFormat', value: format, description }];
}

/** What messages call several inputs. */
export function nameOfAll([first, ...others]: readonly { name: string }[]): string {
  return others.length === 0 ? first.name : `${first.name} and ${counted(others.length, 'other input')}`;
}
