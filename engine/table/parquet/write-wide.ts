import { rmSync } from 'node:fs';
import { CancelledError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import { breathe } from '../../run/runner.ts';
import { columnNames } from '../csv/header.ts';
import { WIDE_COLUMNS } from '../limits.ts';
import type { ColumnHead, TableStream } from '../table-stream.ts';
import { cellAt } from '../table.ts';
import { cellsPage, type Scalar, type ScalarType } from './pages.ts';
import { ParquetWriter } from './parquet-writer.ts';

/** Whether `writeWide` is the better way, and knows every type. */
export function isWideAndPlain(columns: readonly ColumnHead[]): boolean {
  return columns.length > WIDE_COLUMNS && columns.every(({ type, holds }) => type !== 'list' && !holds);
}

/** A failure leaves no file. */
export async function writeWide({ columns, batches }: TableStream, path: string, context: RunContext): Promise<void> {
  const names = columnNames(columns.map(({ name }) => name));
  const heads = columns.map(({ type }, at) => ({ name: names[at], type: type as ScalarType }));
  const writer = new ParquetWriter(path, heads);
  try {
    for await (const { rowCount, columns } of batches) {
      if (rowCount === 0) continue;
      const pages = [];
      for (const [at, column] of columns.entries()) {
        const cells = Array.from({ length: rowCount }, (_, row) => cellAt(column, row) as Scalar);
        pages.push(cellsPage(heads[at].type, cells));
        await breathe();
        if (context.signal?.aborted) throw new CancelledError();
      }
      writer.addGroup(rowCount, pages);
    }
    writer.finish();
  } catch (error) {
    writer.close();
    rmSync(path, { force: true });
    throw error;
  }
  writer.close();
}
