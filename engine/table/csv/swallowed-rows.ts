import type { Guess } from '../read-options.ts';
import { LINE_END, type TextRecord } from './split-records.ts';

/** The line of the first record with a quoted cell whose lines would each be a whole row, were quotes plain text. */
export function swallowingLine(records: readonly TextRecord[], separator: string): number | undefined {
  return records.find(({ cells, line }, at) => records[at + 1]?.line !== line + 1 && holdsRows(cells, separator))?.line;
}

export function swallowingWords(line: number): string {
  return `a quote on line ${line} makes one cell of lines that look like whole rows`;
}

export function swallowingGuess(line: number, quote: string): Guess {
  const description = swallowingWords(line);
  return { option: 'quote', value: quote, description, doubtful: true, instead: 'pass --quote none' };
}

function holdsRows(cells: readonly string[], separator: string): boolean {
  return (
    cells.length > 1 &&
    cells.some((cell, at) => {
      if (!/[\r\n]/.test(cell)) return false;
      const lines = (separator.repeat(at) + cell + separator.repeat(cells.length - 1 - at)).split(LINE_END);
      return lines.every((line) => line === '' || line.split(separator).length === cells.length);
    })
  );
}
