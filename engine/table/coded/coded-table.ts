import { InputError } from '../../errors.ts';
import { grouped, quoted } from '../../words.ts';
import { checkRowCount, MOST_DISTINCT_VALUES } from '../limits.ts';
import type { ReadOptions } from '../read-options.ts';
import { columnGuesses } from '../values/column-guesses.ts';
import { interpretColumns } from '../values/interpret-columns.ts';
import type { Interpretation } from '../values/interpret.ts';
import { bitsAsCodes, type Block } from './block.ts';
import { footerGuesses, lastCodedCells } from './footer.ts';
import type { CodedColumn, CodedTable } from './types.ts';

export type { CodedColumn, CodedTable };

export function joinBlocks(names: readonly string[], blocks: Block[], options: ReadOptions): CodedTable {
  const rowCount = blocks.reduce((rows, block) => rows + block.rows, 0);
  checkRowCount(rowCount);
  const tallies = names.map((name, column) => tallyColumn(name, column, blocks));
  const texts = tallies.map((tally) => tally.texts);
  const read = interpretColumns(names, texts, options);
  const columns = names.map((name, at) => codedColumn(name, tallies[at], read[at]));
  const table = { rowCount, blocks, columns };
  const counts = tallies.map((tally) => tally.textCounts);
  return {
    ...table,
    guesses: [...columnGuesses(names, texts, read, options, counts), ...footerGuesses(rowCount, lastCodedCells(table))],
  };
}

/** A column's different texts. `recode` leads to places in them. */
export interface Tally {
  texts: string[];
  textCounts: number[];
  recode: Int32Array[];
}

export function tallyColumn(name: string, column: number, blocks: readonly Block[]): Tally {
  const placeOfText = new Map<string, number>();
  const textCounts: number[] = [];
  const tally = (text: string, count: number): number => {
    if (count === 0) return -1;
    const place = placeOfText.get(text) ?? placeOfText.set(text, textCounts.push(0) - 1).size - 1;
    if (place >= MOST_DISTINCT_VALUES) {
      const limit = grouped(MOST_DISTINCT_VALUES);
      throw new InputError(`Column ${quoted(name)} has more than the limit of ${limit} different values. Remove it.`);
    }
    textCounts[place] += count;
    return place;
  };

  let ones = 0;
  let bitRows = 0;
  const ofBits = new Int32Array(2);
  const recode = blocks.map((block) => {
    if (block.kind === 'bits') {
      ones += block.ones[column];
      bitRows += block.rows;
      return ofBits;
    }
    const { texts, counts } = block.columns[column];
    return counts.map((count, code) => tally(texts[code], count));
  });
  ofBits.set([tally('0', bitRows - ones), tally('1', ones)]);
  return { texts: [...placeOfText.keys()], textCounts, recode };
}

export function codedColumn(
  name: string,
  { textCounts, recode }: Omit<Tally, 'texts'>,
  { type, spellings }: Pick<Interpretation, 'type' | 'spellings'>,
): CodedColumn {
  const values = [...new Set(spellings)].filter((spelling) => spelling !== null);
  values.sort(type === 'integer' || type === 'number' ? (a, b) => Number(a) - Number(b) : undefined);
  const placeOfValue = new Map<string | null, number>(values.map((value, place) => [value, place]));
  const valueOfText = spellings.map((spelling) => placeOfValue.get(spelling) ?? -1);
  const counts = values.map(() => 0);
  valueOfText.forEach((value, text) => value >= 0 && (counts[value] += textCounts[text]));
  for (const places of new Set(recode)) places.forEach((text, code) => (places[code] = valueOfText[text] ?? -1));
  return { name, type, values, counts, recode };
}

/** For each row, the place of its value in the column's `values`, or -1. */
export function columnCodes({ rowCount, columns, blocks }: CodedTable, column: number): Int32Array {
  const whole = new Int32Array(rowCount);
  let row = 0;
  blocks.forEach((block, at) => {
    const recode = columns[column].recode[at];
    const codes = block.kind === 'codes' ? block.columns[column].codes : bitsAsCodes(block, column);
    for (let within = 0; within < codes.length; within++) whole[row++] = recode[codes[within]];
  });
  return whole;
}
