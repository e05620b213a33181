import { execFile } from 'node:child_process';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeEach, expect, inject, vi } from 'vitest';
import { runnerFor, withRun } from '../../../engine/pipeline/run-analysis.ts';
import { collect } from '../../../engine/table/collect.ts';
import { readDatabase, writeDatabase } from '../../../engine/table/database/database.ts';
import { streamOf } from '../../../engine/table/table-stream.ts';
import { toRows } from '../../../engine/table/table.ts';
import { program } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';

export const scratch = scratchFolder();

// No test may meet the secrets, agent, keychain or known hosts of whoever runs it.
beforeEach(() => {
  vi.restoreAllMocks().unstubAllEnvs();
  const unset = ['ADIT_DB_PASSWORD', 'ADIT_SSH_PASSWORD', 'ADIT_SSH_PASSPHRASE', 'SSH_AUTH_SOCK'];
  for (const name of unset) vi.stubEnv(name, undefined);
  vi.stubEnv('HOME', scratch.folder);
  vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', 'unix:path=/nonexistent/adit-test-bus');
  vi.stubEnv('TZ', 'America/St_Johns');
  vi.stubEnv('PGPASSWORD', postgres.password);
  vi.stubEnv('MYSQL_PWD', mariadb.password);
});

async function database(kind, connect, specifics) {
  const server = inject(kind);
  const client = await connect({
    host: '127.0.0.1',
    port: server.port,
    user: 'adit',
    password: server.password,
    database: 'shop',
  });
  afterAll(() => client.end());
  const db = {
    ...server,
    ...specifics,
    kind,
    url(parameters = {}, { host = '127.0.0.1', port = server.port, user = 'adit' } = {}) {
      const search = Object.entries(parameters).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
      return `${kind}://${user}@${host}:${port}/shop?${search.join('&')}`;
    },
    /** Through the driver alone, to set up and to check. Gives the last statement's rows. */
    async sql(...statements) {
      let result;
      for (const statement of statements) result = await client.query(statement);
      return result.rows ?? result[0];
    },
    /** Until `endless` runs, or no longer does. */
    whenBusy: (wanted) => vi.waitUntil(async () => (await db.sql(db.busy)).length > 0 === wanted, 10_000),
    async tables() {
      const rows = await db.sql(
        `SELECT table_name AS name FROM information_schema.tables WHERE table_schema IN ('public', 'shop') ORDER BY 1`,
      );
      return rows.map(({ name }) => name);
    },
  };
  return db;
}

const connectPg = async (login) => {
  const client = new pg.Client(login);
  await client.connect();
  return client;
};

export const postgres = await database('postgres', connectPg, {
  series: (count) => `generate_series(1, ${count}) AS seq`,
  endless: 'SELECT pg_sleep(600)::text',
  busy: `SELECT pid FROM pg_stat_activity WHERE query LIKE 'SELECT pg_sleep(600)%' AND state = 'active'`,
  others: `SELECT pid FROM pg_stat_activity WHERE application_name = 'adit'`,
});
export const mariadb = await database('mysql', mysql.createConnection, {
  series: (count) => `seq_1_to_${count}`,
  // In sleep() the server looks for its client now and then, which real work does not do.
  endless: 'SELECT sum(seq % 7) FROM seq_1_to_99999999999',
  busy: `SELECT id FROM information_schema.processlist WHERE info LIKE 'SELECT sum(seq%' AND command = 'Execute'`,
  others: `SELECT id FROM information_schema.processlist WHERE user = 'adit' AND id <> connection_id()`,
});
export const databases = [postgres, mariadb];

export const inRun = (work, { threads = 1, ...hooks } = {}) => withRun(runnerFor({ threads }), hooks, work);

export function read(url, { query, ...run } = {}) {
  return inRun(async (context) => {
    const stream = await readDatabase(url, { query }, context);
    const table = await collect(stream);
    return { columns: stream.columns, rows: toRows(table), table, notes: context.notes.map(({ message }) => message) };
  }, run);
}

/** Takes a table or a stream, and gives the notes. */
export function write(url, source, run) {
  return inRun(async (context) => {
    await writeDatabase(url, source.batches ? source : streamOf(source), context);
    return context.notes.map(({ message }) => message);
  }, run);
}

/** Every secret of this suite begins with `secret-`. */
export const expectNoSecret = (text) => expect(text).not.toContain('secret-');

/** The error, which must hold no secret. */
export async function failure(promise) {
  const error = await promise.then(
    () => expect.unreachable('It should have failed.'),
    (thrown) => thrown,
  );
  expectNoSecret(`${error.stack} ${JSON.stringify(error)}`);
  return `${error.name}: ${error.message}`;
}

/** Runs the built program, whose output must hold no secret. It leaves this thread free to be a proxy. */
export async function adit(args, { env, input = '' } = {}) {
  const result = await new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      [program, ...args],
      { env: { ...process.env, ...env }, maxBuffer: 1 << 28 },
      (_, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
  expectNoSecret(result.stdout + result.stderr);
  return result;
}
