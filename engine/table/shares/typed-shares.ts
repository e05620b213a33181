import type { Cluster } from '../../run/cluster.ts';
import type { RunContext } from '../../run/context.ts';
import { blockColumn, type CodeBlock } from '../coded/block.ts';
import { joinBlocks } from '../coded/coded-table.ts';
import { decodeTable } from '../coded/decode.ts';
import { footerGuesses, type LastCell } from '../coded/footer.ts';
import type { CsvLayout } from '../csv/layout.ts';
import type { Guess } from '../read-options.ts';
import { reportGuesses } from '../report-guesses.ts';
import type { Table } from '../table.ts';
import { columnGuesses } from '../values/column-guesses.ts';
import { interpretColumns } from '../values/interpret-columns.ts';
import joinHearings from './join-hearings.task.ts';
import type { ReadShare } from './read-share.task.ts';
import type { SharedInput } from './read-shares.ts';
import type { Look } from './second-look.ts';
import witness, { heard, type Asking, type Typing } from './witness.task.ts';

export type { Typing };

/** Decides the types of a table's columns over all its shares, and reports them and what one machine warns of. */
export async function typeShares(input: SharedInput, cluster: Cluster, context: RunContext): Promise<Typing> {
  const { looks = [], ...typing } = await ask(input, cluster, []);
  const { names, witnesses, options } = typing;
  const texts = looks.map((look, at) => [...new Set([...look.texts.keys(), ...witnesses[at], look.last ?? ''])]);
  const counts = looks.map((look, at) => texts[at].map((text) => look.texts.get(text) ?? 0));
  const read = interpretColumns(names, texts, options);
  const lastCells = looks.flatMap(({ last = '', likeLast, sum }, at) => {
    const value = read[at].spellings[texts[at].indexOf(last)];
    return value === null ? [] : { name: names[at], type: read[at].type, value, isUnique: likeLast === 1, sum };
  });
  const footer = footerOfShares(input.rowCount, lastCells);
  reportGuesses(input.name, [...columnGuesses(names, texts, read, options, counts), ...footer], context);
  return typing;
}

/** A cluster has no `--skip-last`. */
export function footerOfShares(rowCount: number, cells: readonly LastCell[]): Guess[] {
  return footerGuesses(rowCount, cells).map((guess) => ({ ...guess, instead: 'remove that line' }));
}

export const findTyping = (input: SharedInput, cluster: Cluster): Promise<Typing> => ask(input, cluster);

/** The shares are asked until none has anything to add. Looks ride along, and are whole from the second round. */
async function ask({ form, options, shares }: SharedInput, cluster: Cluster, looks?: Look[]): Promise<Asking> {
  const { names } = form.layout as CsvLayout;
  for (let asking: Asking = { names, options, witnesses: names.map(() => []), looks }; ;) {
    const before = asking;
    const all = await cluster.aggregate(shares, {
      task: witness,
      merge: joinHearings,
      shared: before,
      label: 'Finding types',
    });
    asking = { ...before, witnesses: names.map((_, at) => heard(before, at, all.news[at])), looks: all.looks };
    const isSettled = asking.witnesses.every(({ length }, at) => length === before.witnesses[at].length);
    if (isSettled && before.looks?.length !== 0) return asking;
  }
}

/** A share's rows, with the types of the whole table. Without blocks it gives only the columns. */
export function typedTable({ blocks }: Pick<ReadShare, 'blocks'>, { names, options, witnesses }: Typing): Table {
  // They are counted, and so have their say, but are in no row.
  const columns = witnesses.map((texts) => ({
    ...blockColumn(texts, Int32Array.from(texts.keys())),
    codes: new Uint8Array(0),
  }));
  const absent: CodeBlock = { kind: 'codes', rows: 0, blankRows: 0, columns };
  return decodeTable(joinBlocks(names, [absent, ...blocks], options));
}
