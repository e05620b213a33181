import { cellAt, type Cell, type Table } from '../table.ts';
import { rowChunks } from './lines.ts';

/** One array, with an object for each row on a line of its own. */
export function* encodeJson({ rowCount, columns }: Table): Generator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const objectOf = (row: number): string =>
    columns.map((column, at) => keys[at] + jsonCell(cellAt(column, row))).join(',');
  yield '[';
  yield* rowChunks(rowCount, (row) => `${row === 0 ? '' : ','}\n{${objectOf(row)}}`);
  yield rowCount === 0 ? ']\n' : '\n]\n';
}

/** JSON has no infinity, and JSON.stringify would silently write null. Python and JavaScript convert this text back. */
function jsonCell(cell: Cell): string {
  if (typeof cell !== 'number') return JSON.stringify(cell);
  return Number.isFinite(cell) ? String(cell) : `"${cell}"`;
}
