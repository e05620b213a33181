import { CancelledError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { counted } from '../../../words.ts';
import type { Server } from '../connect/server.ts';
import type { Session } from '../connect/session.ts';
import type { Raw } from '../dialects/dialect.ts';

const MOST_READERS = 8;
/** About as much as a connection holds while it waits for its turn. */
const RANGE_CELLS = 200_000;
const RANGE_ROWS = { least: 1_000, most: 50_000 };

export interface KeyedTable {
  sql: string;
  /** The primary key's columns, quoted. The first holds whole numbers. */
  key: string[];
  columnCount: number;
}

/**
 * The table's rows in the order of its key. The leading connection walks the key's index to cut ranges with equal
 * numbers of rows, however the keys are spread, and the others read them in turn, each a range ahead.
 */
export async function* keyRanges(
  table: KeyedTable,
  server: Server,
  leader: Session,
  context: RunContext,
): AsyncGenerator<Raw[][]> {
  const [key] = table.key;
  const rows = Math.max(RANGE_ROWS.least, Math.min(RANGE_ROWS.most, Math.floor(RANGE_CELLS / table.columnCount)));
  const between = (after?: bigint, last?: bigint): string => {
    const tests = [after !== undefined && `${key} > ${after}`, last !== undefined && `${key} <= ${last}`];
    return `FROM ${table.sql} WHERE ${tests.filter(Boolean).join(' AND ') || 'TRUE'}`;
  };
  const rangeEnd = async (after?: bigint): Promise<bigint | undefined> => {
    const [found] = await leader.run(`SELECT ${key} ${between(after)} ORDER BY ${key} LIMIT 1 OFFSET ${rows - 1}`);
    return found && BigInt(String(found[0]));
  };
  const select = (after?: bigint, last?: bigint): string =>
    `SELECT * ${between(after, last)} ORDER BY ${table.key.join(', ')}`;

  let last = context.threads > 1 ? await rangeEnd() : undefined;
  const idle = last === undefined ? [] : await readers(server, leader, context);
  if (idle.length === 0) return yield* leader.stream(select());

  const running: { session: Session; batches: AsyncGenerator<Raw[][]> }[] = [];
  const finishFirst = async function* (): AsyncGenerator<Raw[][]> {
    const [{ session, batches }] = running.splice(0, 1);
    yield* batches;
    idle.push(session);
  };
  for (let after: bigint | undefined; ; after = last, last = await rangeEnd(after)) {
    if (idle.length === 0) yield* finishFirst();
    const [session] = idle.splice(0, 1);
    running.push({ session, batches: session.stream(select(after, last)) });
    if (last === undefined) break;
  }
  while (running.length > 0) yield* finishFirst();
}

/** A connection for each thread, or as many as the server will give. */
async function readers(server: Server, leader: Session, context: RunContext): Promise<Session[]> {
  const snapshot = await server.dialect.exportSnapshot?.(leader.run);
  const tries = await Promise.allSettled(
    Array.from({ length: Math.min(context.threads, MOST_READERS) }, async () => {
      const session = await server.connect();
      await server.dialect.beginRead(session.run, snapshot);
      return session;
    }),
  );
  if (context.signal?.aborted) throw new CancelledError();
  const sessions = tries.flatMap((one) => (one.status === 'fulfilled' ? [one.value] : []));
  if (sessions.length < tries.length) {
    context.note(
      'info',
      `The server gave ${sessions.length} of the ${counted(tries.length, 'further connection')} asked for.`,
    );
  }
  if (sessions.length > 1 && !snapshot) {
    context.note(
      'info',
      `Read on ${sessions.length} connections, each with a snapshot of its own. If the table is being changed, --threads 1 reads it as of one moment.`,
    );
  }
  return sessions;
}
