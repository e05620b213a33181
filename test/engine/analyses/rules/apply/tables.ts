import fc from 'fast-check';
import { runAnalysis } from '../../../../../engine/pipeline/run-analysis.ts';
import { toRows } from '../../../../../engine/table/table.ts';

/** Texts that mean something to CSV, a spreadsheet, a list, SQL or XML. */
export const AWKWARD = [
  '=x',
  "'=x",
  '-y',
  '@z',
  'p & q',
  '&',
  '"w',
  'a,b;c',
  "it's",
  '<=5',
  'x\ny',
  '*/ --',
  '<b>é',
  '\\',
];

const COLUMN_NAMES = ['k=v', '=f', "'+g", 'h & i', '"j', 'l\n-- m', 'plain'];

/** Tables of awkward text with missing cells, as `{ names, rows }`. The last column is the one to predict. */
export const awkwardTables = fc
  .tuple(
    fc.shuffledSubarray(COLUMN_NAMES, { minLength: 2, maxLength: 4 }),
    fc.shuffledSubarray(AWKWARD, { minLength: 2, maxLength: 3 }),
  )
  .chain(([names, values]) => {
    const row = (choices) => fc.tuple(...names.map(() => fc.constantFrom(...choices)));
    const rows = fc.array(row([...values, '?']), { minLength: 5, maxLength: 150, size: 'max' });
    return fc.record({ names: fc.constant(names), rows });
  });

const guarded = (cell) => cell.replace(/^'+[=+@-]/, "'$&");

export const quotedCsv = ({ names, rows }) =>
  [names, ...rows]
    .map((cells) => `${cells.map((cell) => `"${guarded(cell).replaceAll('"', '""')}"`).join(',')}\n`)
    .join('');

export const itemSets = ({ names, rows }) =>
  rows.map((cells) => new Set(cells.flatMap((cell, at) => (cell === '?' ? [] : `${names[at]}=${cell}`))));

export const fits = (rule, items) => rule.if.every((item) => items.has(item));

export const AS_TABLE = { as: 'table', header: true, separator: ',' };
export const LOOSELY = { maxConditions: 2, minConfidence: 0.4 };

/** A run's result, with `rows` holding each table as row objects. */
export async function run(analysis, path, options, threads = 1) {
  const result = await runAnalysis({ analysis, inputs: [path], options, threads });
  const rows = Object.fromEntries(Object.entries(result.tables).map(([name, table]) => [name, toRows(table)]));
  return { ...result, rows, said: result.notes.map(({ message }) => message).join('\n') };
}
