import { tableFromIPC, Vector } from 'apache-arrow';
import type { Cell } from '../../engine/table/table.ts';

/** A page of Arrow IPC as rows of plain cells. */
export function decodePage(bytes: Uint8Array): Cell[][] {
  const table = tableFromIPC(bytes);
  const columns = table.schema.fields.map((_, at) => table.getChildAt(at));
  return Array.from({ length: table.numRows }, (_, row) => columns.map((column) => plain(column?.get(row))));
}

function plain(value: Cell | bigint | Vector): Cell {
  if (typeof value === 'bigint') return Number(value);
  return value instanceof Vector ? [...value] : value;
}
