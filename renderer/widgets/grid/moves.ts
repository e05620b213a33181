import type { Sort } from '../../../engine/api/protocol.ts';
import type { GridColumn } from './columns.ts';

export const HEADER_ROW = -1;

export interface Place {
  row: number;
  column: number;
}

/** Where a key takes the cursor, if anywhere. `end` is the last cell. */
export function moved(from: Place, key: string, toEdge: boolean, end: Place, pageRows: number): Place | undefined {
  const { row, column } = from;
  const moves: Record<string, Partial<Place> | undefined> = {
    ArrowUp: { row: toEdge ? HEADER_ROW : row - 1 },
    ArrowDown: { row: toEdge ? end.row : row + 1 },
    ArrowLeft: { column: column - 1 },
    ArrowRight: { column: column + 1 },
    PageUp: { row: row - pageRows },
    PageDown: { row: row + pageRows },
    Home: toEdge ? { row: 0 } : { column: 0 },
    End: toEdge ? { row: end.row } : { column: end.column },
  };
  if (!moves[key]) return undefined;
  const to = { ...from, ...moves[key] };
  return { row: Math.max(HEADER_ROW, Math.min(to.row, end.row)), column: Math.max(0, Math.min(to.column, end.column)) };
}

/** Numbers start with the highest and texts with A; then the other way; then back to the engine's own order. */
export function nextSort({ name, numeric }: GridColumn, sort?: Sort): Sort | undefined {
  if (sort?.column !== name) return { column: name, descending: numeric };
  return sort.descending === numeric ? { column: name, descending: !numeric } : undefined;
}
