import { randomBytes } from 'node:crypto';
import { InputError, toErrorData } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { shielded } from '../../../run/shield.ts';
import { quoted } from '../../../words.ts';
import type { TableStream } from '../../table-stream.ts';
import { needsTable, placeOf, type Address } from '../address.ts';
import { LostError } from '../connect/server-errors.ts';
import { dialectOf, Server } from '../connect/server.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { sqlColumns, sqlTable } from '../names.ts';
import { insertRows } from './insert.ts';

const CLEAR_UP_SECONDS = 5;

/** Adds to a table in one transaction, or fills a new one under another name and then puts it in its place. */
export async function write(address: Address, stream: TableStream, context: RunContext): Promise<void> {
  if (address.query) throw new InputError('The database URL has a query, which is for reading. Name a table instead.');
  const table = needsTable(address, 'Add ?table=NAME to say where to write.');
  if (stream.columns.length === 0) throw new InputError('The result has no columns, so there is no table to write.');
  const dialect = await dialectOf(address);
  const target = sqlTable(dialect, table);
  const names = sqlColumns(
    dialect,
    stream.columns.map(({ name }) => name),
  );

  const server = new Server(address, dialect, context);
  try {
    const { run } = await server.connect();
    const insertInto = (sql: string) =>
      insertRows(`INSERT INTO ${sql} (${names.join(', ')})`, stream, dialect, run, context);
    await dialect.beginWrite(run);
    const existing = await dialect.inspect(run, table);
    if (existing) checkMode(address, table, existing.unsafe);
    if (existing && address.mode === 'append') {
      await insertInto(target);
      return void (await run('COMMIT').catch(inDoubt));
    }

    const staged = [...table.slice(0, -1), `adit_staged_${randomBytes(8).toString('hex')}`];
    const stage = sqlTable(dialect, staged);
    const columns = stream.columns.map((head, at) => `${names[at]} ${dialect.columnType(head)}`);
    const fill = async (): Promise<void> => {
      await run(`CREATE TABLE ${stage} (${columns.join(', ')}) ${dialect.tableOptions}`);
      await insertInto(stage);
      await dialect.publish(run, staged, table, existing !== undefined).catch(inDoubt);
    };
    if (dialect.undoesCreate) return await fill();
    // The shield keeps a cancelled job's thread alive for long enough to drop the staged table.
    await shielded(async () => {
      const failed = await fill().then(
        () => undefined,
        (error: unknown) => ({ error }),
      );
      server.close();
      const left = (failed || existing) && (await dropStaged(stage, address, dialect, context));
      if (left && failed?.error instanceof Error) failed.error.message += ` ${left}`;
      else if (left) context.note('warning', left);
      if (failed) throw failed.error;
    });
  } finally {
    server.close();
  }
}

function checkMode(address: Address, table: readonly string[], unsafe: string | undefined): void {
  const what = `${quoted(table.join('.'))} in ${placeOf(address)}`;
  if ((address.mode ?? 'create') === 'create') {
    throw new InputError(
      `${what} exists already. Add &mode=append or &mode=replace to the URL, or choose another name.`,
    );
  }
  if (unsafe)
    throw new InputError(
      `Cannot ${address.mode === 'append' ? 'append to' : 'replace'} ${what}: it is ${unsafe}. Write to another table.`,
    );
}

function inDoubt(error: unknown): never {
  if (!(error instanceof LostError)) throw error;
  throw new Error(`${error.message} But look at the table first: all rows were sent, so it has all of them or none.`);
}

/** On a new connection, since the old one may be what failed. Gives a sentence for the user if the table stays. */
async function dropStaged(
  stage: string,
  address: Address,
  dialect: Dialect,
  { secrets }: RunContext,
): Promise<string | undefined> {
  const server = new Server({ ...address, connectSeconds: CLEAR_UP_SECONDS, idleSeconds: CLEAR_UP_SECONDS }, dialect, {
    secrets,
  });
  try {
    await (await server.connect()).run(`DROP TABLE IF EXISTS ${stage}`);
    return undefined;
  } catch (error) {
    return `The working table ${stage} may be left behind; drop it. (${toErrorData(error).message})`;
  } finally {
    server.close();
  }
}
