import { joinList } from '../list-text.ts';
import type { ColumnHead, TableStream } from '../table-stream.ts';
import { cellAt, type Cell, type Column, type Table } from '../table.ts';
import { encodeLines } from './lines.ts';

const ROWS_MEASURED = 2000;
/** A longer cell is written whole, and pushes its own row out of line. */
const WIDEST_COLUMN = 120;

/** Columns lined up for a person to read, with numbers rounded. */
export async function* encodeAligned({ columns, batches }: TableStream): AsyncGenerator<string> {
  const names = columns.map(({ name }) => printable(name));
  let widths: number[] | undefined;
  const line = (texts: string[]): string => {
    const padded = texts.map((text, at) => text[isNumeric(columns[at]) ? 'padStart' : 'padEnd'](widths?.[at] ?? 0));
    return `${padded.join('  ').trimEnd()}\n`;
  };
  for await (const batch of batches) {
    if (!widths) {
      widths = widthsOf(batch, names);
      yield line(names);
    }
    yield* encodeLines({ columns, batches: [batch] }, { cell: readable, line });
  }
  if (!widths) yield line(names);
}

function widthsOf({ rowCount, columns }: Table, names: readonly string[]): number[] {
  return columns.map((column, at) => {
    const measured = { length: Math.min(rowCount, ROWS_MEASURED) };
    const lengths = Array.from(measured, (_, row) => readable(cellAt(column, row), column).length);
    return Math.min(WIDEST_COLUMN, Math.max(names[at].length, ...lengths));
  });
}

export function isNumeric({ type, holds }: ColumnHead): boolean {
  return type === 'integer' || type === 'number' || holds === 'decimal';
}

export function readable(cell: Cell, { type }: Column): string {
  if (cell === null) return '';
  if (typeof cell !== 'number') return printable(Array.isArray(cell) ? joinList(cell) : String(cell));
  if (!Number.isFinite(cell)) return cell > 0 ? '∞' : '-∞';
  if (type === 'integer') return String(cell);
  if (cell !== 0 && Math.abs(cell) < 0.001) return cell.toExponential(1);
  // A confidence of 1 means no exception, so nothing less may round to it.
  return cell > 0.999 && cell < 1 ? '0.999' : cell.toFixed(3);
}

/** Control characters spelled out, so that users' text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
