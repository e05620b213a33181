import { blockColumn, type BlockColumn, type CodeBlock } from '../coded/block.ts';
import { joinList } from '../list-text.ts';

import { cellAt, type Column, type NumberColumn, type Table, type TextColumn } from '../table.ts';
import { take } from '../take.ts';
import type { Visit } from './visit.ts';

const SMALL_NUMBERS = 1024;

/** Typed rows as the cells that a text of them would have, so that both give the same items. */
export function typedBlock(batch: Table, visit: Visit): CodeBlock {
  const columns = batch.columns.map((column) => codedCells(column, batch.rowCount, visit));
  const canBeBlank = columns.every(({ texts, counts }) => texts.some((text, code) => text === '' && counts[code] > 0));
  const rows = canBeBlank ? [...Array(batch.rowCount).keys()] : [];
  const filled = rows.filter((row) => columns.some(({ texts, codes }) => texts[codes[row]] !== ''));
  if (filled.length === rows.length) return { kind: 'codes', rows: batch.rowCount, columns, blankRows: 0 };
  return { ...typedBlock(take(batch, filled), visit), blankRows: rows.length - filled.length };
}

export function codedCells(column: Column, rowCount: number, visit: Visit): BlockColumn {
  const codes = new Int32Array(rowCount);
  switch (column.type) {
    case 'boolean':
      for (let row = 0; row < rowCount; row++) codes[row] = column.values[row] + 1;
      return blockColumn(['', 'false', 'true'], codes);
    case 'text':
      for (let row = 0; row < rowCount; row++) codes[row] = column.codes[row] + 1;
      return blockColumn(['', ...column.dictionary.map(textCell(column, visit))], codes);
    case 'list': {
      const known = new Map<string, number>();
      for (let row = 0; row < rowCount; row++) {
        const text = joinList(cellAt(column, row) as string[]);
        codes[row] = known.get(text) ?? known.set(text, known.size).size - 1;
      }
      return blockColumn([...known.keys()], codes);
    }
    default: {
      const texts = codeNumbers(column, codes).map((number) => (Number.isNaN(number) ? '' : String(number)));
      return blockColumn(texts.map(visit.numberCell), codes);
    }
  }
}

function textCell({ holds }: TextColumn, visit: Visit): (text: string) => string {
  if (holds === 'decimal') return visit.numberCell;
  // Data frames keep dates as times of 0:00, and in this spelling a column of those is read as dates.
  return holds === 'timestamp' ? (text) => text.replace('T', ' ') : (text) => text.trim();
}

/** Fills `codes`, and returns the numbers that they stand for. Small whole numbers are spared the Map. */
function codeNumbers({ values }: NumberColumn, codes: Int32Array): number[] {
  const known = new Map<number, number>();
  const codeOf = (value: number): number => known.get(value) ?? known.set(value, known.size).size - 1;
  const small = new Int32Array(SMALL_NUMBERS).fill(-1);
  for (let row = 0; row < codes.length; row++) {
    const value = values[row];
    const place = value & (SMALL_NUMBERS - 1);
    if (place !== value) codes[row] = codeOf(value);
    else codes[row] = small[place] >= 0 ? small[place] : (small[place] = codeOf(value));
  }
  return [...known.keys()];
}
