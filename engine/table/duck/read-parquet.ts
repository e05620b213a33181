import type { DuckDBDataChunk, DuckDBResult } from '@duckdb/node-api';
import type { RunContext } from '../../run/context.ts';
import type { ColumnHead, TableStream } from '../table-stream.ts';
import type { Table } from '../table.ts';
import { DuckError } from './duck-error.ts';
import { openParquet, unreadable, type ParquetSource } from './parquet-source.ts';
import { laidOut, tableOfChunks } from './read-vectors.ts';
import { Session, withSession } from './session.ts';

const BATCH_CELLS = 1 << 19;
const BATCH_ROWS = 1 << 15;

/** `only` names the columns to read, if not all. */
export async function readParquet(
  files: readonly string[],
  context: RunContext,
  only?: readonly string[],
): Promise<TableStream & { rowCount: number }> {
  const parquet = await withSession(context, (session) => openParquet(session, files));
  if (only) parquet.fields = parquet.fields.filter(({ head }) => only.includes(head.name));
  return {
    rowCount: parquet.rowCount,
    columns: parquet.fields.map(({ head }) => head),
    batches: batches(parquet, files, context),
  };
}

export async function parquetShape(
  files: readonly string[],
  context: RunContext,
): Promise<{ rowCount: number; columns: ColumnHead[] }> {
  const { rowCount, columns } = await readParquet(files, context);
  return { rowCount, columns };
}

/** Opens a session of its own, so that a stream that is never read holds nothing. */
export async function* batches(
  parquet: ParquetSource,
  files: readonly string[],
  context: RunContext,
): AsyncGenerator<Table> {
  const { source, fields, rowCount } = parquet;
  const heads = fields.map(({ head }) => head);
  const session = await Session.open(context);
  let opened: DuckDBResult | undefined;
  try {
    const sql = `SELECT ${fields.map(laidOut)} FROM ${source}`;
    const result = await session.watch(async () => (opened = await session.connection.stream(sql)));
    for (let done = 0; done < rowCount;) {
      const end = Math.min(rowCount, done + Math.min(BATCH_ROWS, BATCH_CELLS / heads.length));
      const chunks: DuckDBDataChunk[] = [];
      await session.watch(async () => {
        while (done < end) {
          const chunk = await result.fetchChunk();
          // An error in mid-stream looks like the end of the rows.
          if (!chunk?.rowCount) throw new DuckError('IO', 'it is damaged');
          chunks.push(chunk);
          done += chunk.rowCount;
        }
      });
      const batch = tableOfChunks(heads, chunks);
      // The garbage collector cannot see how much a chunk holds, and would free it late.
      for (const chunk of chunks) chunk.reset();
      yield batch;
      await context.progress('Reading', done / rowCount);
    }
  } catch (error) {
    throw unreadable(error, files);
  } finally {
    // Its failure can add nothing: the rows have been read, or are not wanted.
    if (opened) await letGo(opened, session).catch(() => {});
    session.close();
  }
}

/** Until a streamed result has met its end, it keeps DuckDB's threads and open files, even past `close`. */
async function letGo(result: DuckDBResult, session: Session): Promise<void> {
  session.connection.interrupt();
  for (let chunk; (chunk = await result.fetchChunk())?.rowCount;) chunk.reset();
}
