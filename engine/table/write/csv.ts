import { joinList } from '../list-text.ts';
import { cellAt, type Cell, type Table } from '../table.ts';
import { looksNumeric } from '../values/numbers.ts';
import { rowChunks } from './lines.ts';

/** A spreadsheet would run such a cell, and an apostrophe keeps it text. Text that looks guarded gets one more. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function* encodeCsv({ rowCount, columns }: Table): Generator<string> {
  yield `${columns.map(({ name }) => csvCell(name)).join(',')}\n`;
  yield* rowChunks(rowCount, (row) => `${columns.map((column) => csvCell(cellAt(column, row))).join(',')}\n`);
}

function csvCell(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'number' || typeof cell === 'boolean') return String(cell);
  const written = Array.isArray(cell) ? joinList(cell) : cell;
  const text = FORMULA.test(written) && !looksNumeric(written) ? `'${written}` : written;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A cell's text as it was before `encodeCsv` guarded it. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
