import * as XLSX from '@e965/xlsx';
import { RunContext } from '../../engine/run/context.ts';
import { InlineRunner } from '../../engine/run/inline-runner.ts';
import { collect } from '../../engine/table/collect.ts';
import { openTable } from '../../engine/table/read/door.ts';
import { toRows } from '../../engine/table/table.ts';

/** Does the work in a run of its own, and adds the run's notes as one text. */
export async function inRun(work) {
  const context = new RunContext(new InlineRunner());
  try {
    return { ...(await work(context)), notes: context.notes.map(({ message }) => message).join('\n') };
  } finally {
    await context.close();
  }
}

/** The inputs as a typed table: its rows, and each column's type. */
export const readTable = (inputs, options = {}) =>
  inRun(async (context) => {
    const stream = await openTable([inputs].flat(), options, context);
    const types = Object.fromEntries(stream.columns.map(({ name, type, holds }) => [name, holds ?? type]));
    return { types, rows: toRows(await collect(stream)) };
  });

/** A workbook's bytes. Each sheet is rows of values or of SheetJS cells; `change` may alter the book before it is saved. */
export function workbook(sheets, bookType = 'xlsx', change = () => {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  }
  change(book);
  return XLSX.write(book, { type: 'buffer', bookType, compression: true });
}
