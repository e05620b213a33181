import { DuckDBDataChunk } from '@duckdb/node-api';
import { CancelledError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import { breathe } from '../../run/runner.ts';
import type { ColumnHead, TableStream } from '../table-stream.ts';
import { copyToParquet } from './copy-to-parquet.ts';
import { withSession, type Session } from './session.ts';
import { chunksOfTable, LAYOUTS } from './write-vectors.ts';

const MOST_DIGITS = 38;
const MICROSECOND_LENGTH = '2020-03-04T05:06:07.089123'.length;

/** The rows wait in a table of DuckDB's, which goes to disk past this much memory. */
const memoryFor = (columns: number, threads: number): string => `${384 + 128 * threads + 4 * columns}MB`;

export function writeParquet(stream: TableStream, path: string, context: RunContext): Promise<void> {
  const write = async (session: Session): Promise<void> => {
    if (stream.columns.length > 0) await stage(session, stream, context);
    const columns = [];
    for (const [at, head] of stream.columns.entries()) {
      columns.push({ name: head.name, sql: await typed(session, head, `c${at}`) });
    }
    await copyToParquet(session, { columns, from: 'staged' }, path, 'Writing');
  };
  return withSession(context, write, { memory_limit: memoryFor(stream.columns.length, context.threads) });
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

  const holdsForAll = async (test: string): Promise<boolean> =>
    (await session.rows(`FROM staged WHERE ${column} IS NOT NULL AND NOT (${test}) LIMIT 1`)).length === 0;
  let target = holds === 'decimal' ? `DECIMAL(${MOST_DIGITS}, ${scale})` : holds.toUpperCase();
  if (holds === 'timestamp' && !(await holdsForAll(`strlen(${column}) <= ${MICROSECOND_LENGTH}`))) target += '_NS';
  const unrounded = holds === 'decimal' ? `strlen(rtrim(split_part(${column}, '.', 2), '0')) <= ${scale}` : 'true';
  const fits = await holdsForAll(`TRY_CAST(${column} AS ${target}) IS NOT NULL AND ${unrounded}`);
  return fits ? `${column}::${target}` : column;
}
