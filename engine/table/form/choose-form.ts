import { sampleText, tableLayout, type CsvLayout, type TextSample } from '../csv/layout.ts';
import type { TextSource } from '../csv/records.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import { basketLikeness, spacedBasketLikeness, startsWithNames, type Likeness } from './basket-signs.ts';
import { pairLayout, type PairLayout } from './pair-layout.ts';
import { pairLikeness } from './pair-signs.ts';

/** A file, with all that is needed to read it. */
export type Reading =
  | { form: 'table'; layout: CsvLayout }
  | { form: 'baskets'; layout: TextSource & { guesses: Guess[] } }
  | { form: 'pairs'; layout: PairLayout };

type Form = Reading['form'];

const WORDS: Record<Form, string> = { table: 'a table', baskets: 'baskets', pairs: '(basket, item) pairs' };

/** Takes the form from the options, or detects it from the start of the file. */
export function chooseForm(path: string, options: ReadOptions): Reading {
  const given = options.as ?? ((options.basketColumn ?? options.itemColumn) ? 'pairs' : undefined);
  if (given) return readingAs(given, sampleText(path, { ...options, as: given }), options);

  const asTable = sampleText(path, options);
  const isTable = rowsOf(asTable).every(({ length }, _, [first]) => length === first.length && length > 1);
  // Titles would make a table look ragged.
  const skip = isTable ? asTable.source.firstLine - 1 : 0;
  // Even rows that a sign divides split the same way as baskets, so a second look would only cost time.
  const splitsAlike = isTable && asTable.source.separator !== ' ' && basketLikeness(rowsOf(asTable)) === 'no';
  const asBaskets = splitsAlike ? asTable : sampleText(path, { ...options, as: 'baskets', ...(skip > 0 && { skip }) });
  const signs = asBaskets.source.separator === ' ' ? spacedBasketLikeness : basketLikeness;
  const baskets = splitsAlike ? 'no' : signs(rowsOf(asBaskets));
  const otherSeparator = isTable && asTable.source.separator !== asBaskets.source.separator;
  if (isEnough(baskets) && !otherSeparator && !options.skipBadRows) {
    const sample = skip > 0 ? sampleText(path, { ...options, as: 'baskets' }) : asBaskets;
    return detected(readingAs('baskets', sample, options), baskets === 'clear' ? undefined : '--as table');
  }

  const layout = tableLayout(asTable, options);
  const rows = rowsOf(asTable).slice(Number(layout.hasHeader));
  const pairs = isTable ? pairLikeness(rows, layout.hasHeader ? layout.names : undefined) : 'no';
  if (isEnough(pairs)) {
    return detected(readingAs('pairs', asTable, options), pairs === 'clear' ? undefined : '--as table');
  }
  const hasSpacedHeader = isTable && layout.separator === ' ' && layout.hasHeader;
  const spaced = asBaskets.source.separator === ' ' && layout.separator !== ' ';
  const orBaskets = spaced ? '--as baskets, or --separator space' : '--as baskets';
  const doubt =
    pairs === 'possible' ? '--as pairs' : baskets === 'possible' && !hasSpacedHeader ? orBaskets : undefined;
  return detected({ form: 'table', layout }, doubt);
}

function readingAs(form: Form, sample: TextSample, options: ReadOptions): Reading {
  if (form === 'table') return { form, layout: tableLayout(sample, options) };
  if (form === 'pairs') return { form, layout: pairLayout(sample, options) };
  const source = options.header ? sample.below(1) : sample.source;
  return { form, layout: { ...source, guesses: [...sample.guesses, ...basketDoubts(sample, options)] } };
}

/** Baskets have no header unless the user says so, but one is easily forgotten. */
function basketDoubts(sample: TextSample, options: ReadOptions): Guess[] {
  const rows = rowsOf(sample);
  const fields = rows.flat().filter((cell) => cell !== '');
  const itemsRecur = 2 * new Set(fields).size <= fields.length;
  if (options.header !== undefined || !itemsRecur || !startsWithNames(rows)) return [];
  return [{ option: 'header', value: false, description: 'no header', doubtful: true }];
}

function detected<Chosen extends Reading>(reading: Chosen, otherwise: string | undefined): Chosen {
  const { form, layout } = reading;
  const instead = otherwise && `pass ${otherwise}`;
  const guess = { option: 'as', value: form, description: `read as ${WORDS[form]}`, doubtful: !!instead, instead };
  return { ...reading, layout: { ...layout, guesses: [guess, ...layout.guesses] } };
}

function isEnough(likeness: Likeness): boolean {
  return likeness === 'likely' || likeness === 'clear';
}

function rowsOf({ records }: TextSample): string[][] {
  return records.map(({ cells }) => cells);
}
