import { defineTask } from '../../run/task.ts';
import { tallyColumn, type Tally } from '../coded/coded-table.ts';
import { Witnesses } from '../duck/import/witnesses.ts';
import type { ReadOptions } from '../read-options.ts';
import { askedTypes, interpretColumns } from '../values/interpret-columns.ts';
import { MisfitError, type Interpretation } from '../values/interpret.ts';
import type { ReadShare } from './read-share.task.ts';
import { lastText, lookAt, type Look } from './second-look.ts';

/** For each column, the few texts that make it read as all its texts would. Plain data. */
export interface Typing {
  names: string[];
  options: ReadOptions;
  witnesses: string[][];
}

/** The witnesses of one column, once they have heard these texts too. */
export function heard({ names, options, witnesses }: Typing, column: number, texts: readonly string[]): string[] {
  const hearing = new Witnesses(options, { name: names[column], asked: askedTypes(options, names).get(names[column]) });
  hearing.hear(witnesses[column]);
  const known = hearing.texts.length;
  hearing.hear(texts);
  return [...witnesses[column], ...hearing.texts.slice(known)];
}

export interface Asking extends Typing {
  /** Those of the round before, where looks are wanted. In the first round there are none. */
  looks?: Look[];
}

export interface Hearing {
  /** For each column, the texts that change how it is read. */
  news: string[][];
  looks?: Look[];
}

export default defineTask('table/shares/witness', (asking: Asking) => ({ blocks }: ReadShare): Hearing => {
  const { names, witnesses, looks } = asking;
  const tallies = names.map((name, at) => tallyColumn(name, at, blocks));
  const news = tallies.map(({ texts }, at) => heard(asking, at, texts).slice(witnesses[at].length));
  const read = looks?.length ? readingsOf(asking, tallies, looks) : undefined;
  return {
    news,
    looks: looks && tallies.map((tally, at) => lookAt(tally, lastText(blocks, at), looks[at], read?.[at])),
  };
});

/** None where a text breaks `--types`: the witnesses will tell of that. */
function readingsOf(
  { names, options, witnesses }: Typing,
  tallies: Tally[],
  looks: Look[],
): Interpretation[] | undefined {
  const texts = tallies.map((tally, at) => [...tally.texts, looks[at].last ?? '', ...witnesses[at]]);
  try {
    return interpretColumns(names, texts, options);
  } catch (error) {
    if (error instanceof MisfitError) return undefined;
    throw error;
  }
}
