import { DuckDBDataChunk } from '@duckdb/node-api';
import { CancelledError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import { breathe } from '../../run/runner.ts';
import { isWideAndPlain, writeWide } from '../parquet/write-wide.ts';
import type { ColumnHead, TableStream } from '../table-stream.ts';
import { copyToParquet } from './copy-to-parquet.ts';
import { memoryLimit, withSession, type Session } from './session.ts';
import { timesKeptAsText, timestampType } from './timestamp-type.ts';
import { chunksOfTable, LAYOUTS } from './write-vectors.ts';

const MOST_DIGITS = 38;

/** The rows wait in a table of DuckDB's, which spills to disk if it is large. */
export function writeParquet(stream: TableStream, path: string, context: RunContext): Promise<void> {
  if (isWideAndPlain(stream.columns)) return writeWide(stream, path, context);
  const write = async (session: Session): Promise<void> => {
    if (stream.columns.length > 0) await stage(session, stream, context);
    const columns = [];
    for (const [at, head] of stream.columns.entries()) {
      const sql = await typed(session, head, `c${at}`);
      if (sql.endsWith('::VARCHAR')) context.note('warning', timesKeptAsText(head.name));
      columns.push({ name: head.name, sql });
    }
    await copyToParquet(session, { columns, from: 'staged' }, path, 'Writing');
  };
  return withSession(context, write, memoryLimit(stream.columns.length, context));
}

async function stage(session: Session, { columns, batches }: TableStream, context: RunContext): Promise<void> {
  const types = columns.map(({ type }) => LAYOUTS[type]);
  await session.run(`CREATE TABLE staged (${types.map((type, at) => `c${at} ${type}`)})`);
  const appender = await session.connection.createAppender('staged');
  const chunk = DuckDBDataChunk.create(types);
  try {
    for await (const batch of batches) {
      await session.watch(async () => {
        for (const filled of chunksOfTable(batch, chunk)) {
          appender.appendDataChunk(filled);
          await breathe();
          if (context.signal?.aborted) throw new CancelledError();
        }
      });
    }
    await session.watch(async () => appender.flushSync());
  } finally {
    appender.clear();
    appender.closeSync();
  }
}

/** The SQL for a staged column in its own type. Text stays text if that type cannot hold every value of it. */
async function typed(session: Session, { type, holds, scale = 0 }: ColumnHead, column: string): Promise<string> {
  if (type === 'boolean') return `nullif(${column}, -1)::BOOLEAN`;
  if (type === 'number') return `nullif(${column}, 'NaN'::DOUBLE)`;
  if (type === 'integer') return `nullif(${column}, 'NaN'::DOUBLE)::BIGINT`;
  if (!holds || scale > MOST_DIGITS) return column;

  let target = holds === 'decimal' ? `DECIMAL(${MOST_DIGITS}, ${scale})` : 'DATE';
  if (holds === 'timestamp') {
    const extremes = `min(${column}), max(${column}), arg_max(${column}, strlen(${column}))`;
    target = timestampType((await session.rows(`SELECT ${extremes} FROM staged`))[0] as (string | null)[]);
  }
  const rounded = holds === 'decimal' ? `strlen(rtrim(split_part(${column}, '.', 2), '0')) > ${scale}` : 'false';
  const misfit = `${column} IS NOT NULL AND (TRY_CAST(${column} AS ${target}) IS NULL OR ${rounded})`;
  const misfits = await session.rows(`SELECT 1 FROM staged WHERE ${misfit} LIMIT 1`);
  return misfits.length > 0 ? column : `${column}::${target}`;
}
