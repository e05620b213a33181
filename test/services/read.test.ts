import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { collect } from '../../engine/table/collect.ts';
import { readDatabase } from '../../engine/table/database/database.ts';
import { program } from '../support/cli.ts';
import { databases, failure, inRun, mariadb, postgres, read } from './support/databases.ts';
import { proxy } from './support/proxy.ts';

const ROWS = 160_000;
const numbers = Array.from({ length: ROWS }, (_, at) => at + 1).join();
const order = ({ table }) => table.columns[1].values.join();

describe.each(databases)('$kind', (db) => {
  const skewed = (port) => db.url({ table: 'skewed' }, { port });
  const expectNoConnections = () => expect.poll(() => db.sql(db.others), { timeout: 10_000 }).toEqual([]);

  beforeAll(() =>
    db.sql(
      'CREATE TABLE skewed (id bigint PRIMARY KEY, n int, word text)',
      // Dense among the negative numbers, and then a few near 2⁶³, where doubles cannot tell them apart.
      `INSERT INTO skewed SELECT CASE WHEN n < 90000 THEN n - 100000 ELSE 9223372036854000000 + n END, n, concat('w', n % 7)
       FROM (SELECT CAST(seq AS integer) AS n FROM ${db.series(ROWS)}) AS s ORDER BY n DESC`,
      db === postgres ? 'ANALYZE skewed' : 'ANALYZE TABLE skewed',
    ),
  );

  test.each([
    [1, 1],
    [2, 3],
    [5, 6],
  ])('%i threads read skewed keys in order on %i connections', async (threads, connections) => {
    const relay = await proxy(db.port);
    const fractions = [];
    const result = await read(skewed(relay.port), { threads, onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(order(result)).toBe(numbers);
    expect(result.rows.at(-1)).toEqual({ id: '9223372036854160000', n: ROWS, word: `w${ROWS % 7}` });
    expect(relay.connections).toBe(connections);
    expect(new Set(fractions).size).toBeGreaterThan(2);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    await expectNoConnections();
  });

  test('a key of two columns is cut by the first, which repeats', async () => {
    await db.sql(
      'CREATE TABLE paired (part int, n int, PRIMARY KEY (part, n))',
      'INSERT INTO paired SELECT floor(n / 70000), n FROM skewed',
    );
    expect(order(await read(db.url({ table: 'paired' }), { threads: 3 }))).toBe(numbers);
  });

  test('a key of text gives the order, and an empty result keeps its columns', async () => {
    await db.sql('CREATE TABLE named (name varchar(5) PRIMARY KEY)', "INSERT INTO named VALUES ('b'), ('a')");
    expect((await read(db.url({ table: 'named' }))).rows).toEqual([{ name: 'a' }, { name: 'b' }]);
    const { columns, rows } = await read(db.url(), { query: '/* none */ (SELECT name, name FROM named WHERE 1 = 0);' });
    expect([columns.map(({ name }) => name), rows]).toEqual([['name', 'name_2'], []]);
  });

  test('a slow reader holds the server back, and leaving early frees the connection', async () => {
    const relay = await proxy(db.port);
    await inRun(async (context) => {
      const query = `SELECT repeat('x', 1000) AS text FROM ${db.series(300_000)}`;
      for await (const batch of (await readDatabase(db.url({}, relay), { query }, context)).batches) {
        expect(batch.rowCount).toBeLessThan(3000);
        for (let before = -1; before < relay.down; await sleep(400)) before = relay.down;
        break;
      }
      expect(relay.down).toBeLessThan(60e6);
      await expectNoConnections();
    });
  });

  test('a stream that is never read is closed with its run', async () => {
    await inRun((context) => readDatabase(skewed(), {}, context));
    await expectNoConnections();
  });

  test.each([
    ['close', 1],
    ['reset', 1],
    ['close', 3],
    ['reset', 3],
  ])('a %s in mid-read on %i threads is an error', async (how, threads) => {
    const relay = await proxy(db.port, { down: 500_000, how });
    expect(await failure(read(skewed(relay.port), { threads }))).toMatch(/^Error: The connection to .*\/shop was lost/);
  });

  test('a connection that falls silent times out', async () => {
    const relay = await proxy(db.port, { down: 100_000, how: 'stall' });
    expect(await failure(read(db.url({ table: 'skewed', idle_timeout: 2 }, relay)))).toMatch(
      /nothing came for 2 s.*idle_timeout/,
    );
  });

  test('a cancel stops the query at the server', async () => {
    const cancel = new AbortController();
    const reading = failure(read(db.url(), { query: db.endless, signal: cancel.signal }));
    await db.whenBusy(true);
    cancel.abort();
    expect(await reading).toMatch(/^CancelledError/);
    await expectNoConnections();
  });

  test('so does Ctrl+C', async () => {
    const child = spawn(process.execPath, [program, 'rules', db.url(), '--query', db.endless], { stdio: 'ignore' });
    onTestFinished(() => child.kill('SIGKILL'));
    await db.whenBusy(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    await expectNoConnections();
  });

  test.each([
    ['DELETE FROM skewed', /is not a query/],
    ['DROP TABLE skewed', /is not a query/],
    ['/*! DELETE FROM skewed WHERE n IN */ (SELECT 1)', /is not a query/],
    ['SELECT 1; COMMIT; DELETE FROM skewed', /multiple commands|SQL syntax/],
    ['WITH gone AS (DELETE FROM skewed RETURNING n) SELECT * FROM gone', /data-modifying|SQL syntax/],
    ['SELECT absent FROM skewed', /answered: .*absent/],
  ])('refuses %s', async (query, message) => {
    expect(await failure(read(db.url(), { query }))).toMatch(new RegExp(`^InputError: .*(${message.source})`));
    expect(await db.sql('SELECT n FROM skewed WHERE id = -99999')).toEqual([{ n: 1 }]);
  });

  test('a query runs in a read-only transaction', async () => {
    await db.sql('CREATE SEQUENCE tickets');
    const query = db === postgres ? "SELECT nextval('tickets')" : 'SELECT nextval(tickets)';
    expect(await failure(read(db.url(), { query }))).toMatch(/read.only transaction/i);
  });

  test('refuses a missing table and an overlarge row', async () => {
    expect(await failure(read(db.url({ table: 'absent' })))).toMatch(/^InputError: The database has no table "absent"/);
    expect(await failure(read(db.url(), { query: "SELECT repeat('x', 70000000)" }))).toMatch(
      /^InputError: A row .* is over 64 MB/,
    );
  });
});

test('all ranges on PostgreSQL come from one snapshot', async () => {
  await postgres.sql('CREATE TABLE moving (LIKE skewed INCLUDING ALL)', 'INSERT INTO moving SELECT * FROM skewed');
  const read = async (context) => {
    const stream = await readDatabase(postgres.url({ table: 'moving' }), {}, context);
    await postgres.sql('DELETE FROM moving WHERE n % 1000 = 0');
    return { table: await collect(stream) };
  };
  expect(order(await inRun(read, { threads: 3 }))).toBe(numbers);
});

test('a server that limits connections is read on those it gives', async () => {
  await postgres.sql(
    `CREATE ROLE few LOGIN CONNECTION LIMIT 1 PASSWORD '${postgres.password}'`,
    'GRANT SELECT ON skewed TO few',
  );
  const result = await read(postgres.url({ table: 'skewed' }, { user: 'few' }), { threads: 3 });
  expect([order(result), result.notes]).toEqual([
    numbers,
    ['The server gave 0 of the 3 further connections asked for.'],
  ]);
});

test("MariaDB's own limit on rows does not cut a table short", async () => {
  onTestFinished(() => mariadb.sql('SET GLOBAL sql_select_limit = DEFAULT'));
  await mariadb.sql('SET GLOBAL sql_select_limit = 5');
  expect((await read(mariadb.url(), { query: 'SELECT * FROM seq_1_to_9' })).rows).toHaveLength(9);
});

test('a query on MariaDB writes no file', async () => {
  const file = join(mariadb.folder, 'out.txt');
  expect(await failure(read(mariadb.url(), { query: `SELECT 1 INTO OUTFILE '${file}'` }))).toMatch(/is not a query/);
  expect(existsSync(file)).toBe(false);
});
