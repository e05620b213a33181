import type { Cell } from '../../../engine/table/table.ts';
import { formatPlain } from '../format.ts';
import type { Place } from './moves.ts';

/** A block of cells, with both ends included. Its top may be the header. */
export interface Block {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function blockBetween(a: Place, b: Place): Block {
  const [top, bottom] = [Math.min(a.row, b.row), Math.max(a.row, b.row)];
  return { top, bottom, left: Math.min(a.column, b.column), right: Math.max(a.column, b.column) };
}

export function holds({ top, bottom, left, right }: Block, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

const FORMULA = /^[\s']*[=+\-@]|^'*[\t\r]/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Unrounded, as spreadsheets paste it. An apostrophe keeps them from running a text that looks like a formula. */
export function tabSeparated(rows: readonly Cell[][]): string {
  function written(cell: Cell): string {
    const plain = formatPlain(cell);
    const text = FORMULA.test(plain) && !NUMBER.test(plain) ? `'${plain}` : plain;
    return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return rows.map((cells) => cells.map(written).join('\t')).join('\n');
}
