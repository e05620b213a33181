import { joinList } from '../list-text.ts';
import { cellAt, type Cell, type Column, type Table } from '../table.ts';
import { rowChunks } from './lines.ts';

const ROWS_MEASURED = 2000;

/** Columns lined up for a person to read, with numbers rounded. */
export function* encodeAligned({ rowCount, columns }: Table): Generator<string> {
  const textAt = (column: Column, row: number): string => readable(cellAt(column, row), column);
  const widths = columns.map((column) => {
    const lengths = Array.from({ length: Math.min(rowCount, ROWS_MEASURED) }, (_, row) => textAt(column, row).length);
    return Math.max(column.name.length, ...lengths);
  });
  const line = (texts: string[]): string => {
    const padded = texts.map((text, at) =>
      isNumeric(columns[at]) ? text.padStart(widths[at]) : text.padEnd(widths[at]),
    );
    return `${padded.join('  ').trimEnd()}\n`;
  };
  yield line(columns.map(({ name }) => printable(name)));
  yield* rowChunks(rowCount, (row) => line(columns.map((column) => textAt(column, row))));
}

export function isNumeric({ type }: Column): boolean {
  return type === 'integer' || type === 'number';
}

export function readable(cell: Cell, { type }: Column): string {
  if (cell === null) return '';
  if (typeof cell !== 'number') return printable(Array.isArray(cell) ? joinList(cell) : String(cell));
  if (!Number.isFinite(cell)) return cell > 0 ? '∞' : '-∞';
  if (type === 'integer') return String(cell);
  return cell !== 0 && Math.abs(cell) < 0.001 ? cell.toExponential(1) : cell.toFixed(3);
}

/** Control characters spelled out, so that users' text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
