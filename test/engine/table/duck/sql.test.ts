import { existsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { CancelledError, InputError } from '../../../../engine/errors.ts';
import { collect } from '../../../../engine/table/collect.ts';
import { checkSql, quoteLiteral, runSql, sqlToParquet } from '../../../../engine/table/duck/duck.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { inRun } from '../../../support/duck.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const tables = {};
let other;
const query = (sql, hooks) => inRun(async (context) => collect(await runSql(sql, tables, context)), hooks);

beforeAll(async () => {
  tables.t = scratch.write('', "t's [1].parquet");
  other = scratch.write('secret\n1\n', 'other.csv');
  await inRun((context) => sqlToParquet("FROM (VALUES (1, 'a'), (2, 'b')) v(n, s)", {}, tables.t, context));
});

test.each([
  ['sum(n) FROM t', 'integer', 3],
  ['9007199254740991', 'integer', 9007199254740991],
  ['-9007199254740993', 'decimal', '-9007199254740993'],
  ['18446744073709551615::UBIGINT', 'decimal', '18446744073709551615'],
  ['123456789012345678901234567890::HUGEINT', 'decimal', '123456789012345678901234567890'],
  ['0.10', 'decimal', '0.10'],
  ['0.1::FLOAT', 'number', 0.1],
  ["'-inf'::DOUBLE", 'number', -Infinity],
  ["'nan'::DOUBLE", 'number', null],
  ['NULL', 'integer', null],
  ['NULL::BOOLEAN', 'boolean', null],
  ["DATE '2020-03-04'", 'date', '2020-03-04'],
  ["TIMESTAMP '2020-03-04 05:06:07.089'", 'timestamp', '2020-03-04T05:06:07.089'],
  ["TIMESTAMPTZ '2020-03-04 05:06:07+02'", 'timestamp', '2020-03-04T03:06:07'],
  ["TIMESTAMP '-infinity'", 'timestamp', '-infinity'],
  ["['a', 'b']", 'list', ['a', 'b']],
  ['[1, 2]::INTEGER[2]', 'list', ['1', '2']],
  ['[[1], [2, 3]]', 'text', '[[1],[2,3]]'],
  ["MAP {'k': 1}", 'text', '{"k":1}'],
  ['-INTERVAL 1 MICROSECOND', 'text', '-00:00:00.000001'],
  ["TIME '05:06:07'", 'text', '05:06:07'],
  ["'x'::ENUM ('x', 'y')", 'text', 'x'],
  ["'\\xFF'::BLOB", 'text', '\\xFF'],
])('SELECT %s is %s', async (sql, type, cell) => {
  const table = await query(`SELECT ${sql}`);
  expect([table.columns[0].holds ?? table.columns[0].type, ...Object.values(toRows(table)[0])]).toEqual([type, cell]);
});

test.each([
  ["SELECT {'a': 1, 'b': {'c': 'x'}} AS s, (1, 2) AS r", [{ 's.a': 1, 's.b.c': 'x', 'r.1': 1, 'r.2': 2 }]],
  ['SELECT 1 AS a, 2 AS a, 3 AS "A"', [{ a: 1, a_2: 2, A: 3 }]],
  ['SELECT n FROM T ORDER BY s DESC; -- done', [{ n: 2 }, { n: 1 }]],
  ['FROM t WHERE false', []],
  ['SELECT column_name FROM (DESCRIBE t)', [{ column_name: 'n' }, { column_name: 's' }]],
  ["PIVOT t ON s IN ('a', 'b') USING sum(n)", [{ a: 1, b: 2 }]],
])('%s', async (sql, rows) => expect(toRows(await query(sql))).toEqual(rows));

test.each([
  ['SELECT 1,\n2 FORM t x', 'line 2, character 8: syntax error'],
  ['SELECT n,\nnope FROM t', /^The query, line 2: .*"nope" not found.*$/],
  ['FROM u', '"u", which is no table. Its inputs are "t"'],
  ['SELECT s::INTEGER FROM t', /Could not convert string 'a'(?![^]*COPY)/],
  ["SELECT if(range < 500000, 1, error('late')) FROM range(500001)", 'late'],
  ['SELECT $x', 'Write the value itself'],
  [' -- nothing', 'is empty'],
  ['SELECT 1; SELECT 2', 'has 2 statements'],
  ['PIVOT t ON s', 'must list its values'],
  ['FROM OTHER', 'NAME=FILE'],
  ['FROM read_csv(OTHER)', 'NAME=FILE'],
  ['SELECT (SELECT content FROM read_text(OTHER))', 'NAME=FILE'],
  ['DESCRIBE OTHER', 'NAME=FILE'],
  ["FROM query('SELECT 1')", 'not allowed'],
  ['FROM enable_logging()', 'not allowed'],
  ["SELECT getenv('ADIT_SEED')", 'getenv'],
  ['COPY t TO NEW', 'may only read'],
  ['ATTACH NEW AS db', 'may only read'],
  ['SET threads = 1', 'may only read'],
  ['LOAD json', 'may only read'],
  ['SELECT 1; DROP VIEW t', 'may only read'],
])('%s is refused', async (sql, message) => {
  const fresh = `${other}.new`;
  const error = await query(sql.replace('OTHER', quoteLiteral(other)).replace('NEW', quoteLiteral(fresh))).catch(
    (e) => e,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.message).not.toMatch(/adit-run-|secret/);
  expect(existsSync(fresh)).toBe(false);
});

test('a check names the tables that a query reads', async () => {
  expect(await checkSql('SELECT 1e999 FROM A JOIN (FROM "b c") USING (n)')).toEqual(['a', 'b c']);
});

test('a cancel interrupts a query that would never end', async () => {
  const stop = new AbortController();
  const hooks = { signal: stop.signal, onProgress: () => setTimeout(() => stop.abort(), 50) };
  await expect(query('SELECT sum(hash(range)) FROM range(1e15::BIGINT)', hooks)).rejects.toThrow(CancelledError);
});

test('a query has a quarter of the memory, or what it is allowed, and spills past that', async () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const [{ bytes }] = toRows(await query("SELECT parse_formatted_bytes(current_setting('memory_limit')) AS bytes"));
  expect(bytes).toBeLessThanOrEqual(Math.max(1e9, totalmem() / 4));

  vi.stubEnv('ADIT_SQL_MEMORY_MB', '80');
  const wide = "SELECT repeat('x', 200) || range AS text FROM range(600000)";
  expect(toRows(await query(`SELECT count(DISTINCT text) AS n FROM (${wide})`))).toEqual([{ n: 600_000 }]);
  await expect(query(`SELECT list(text)[1] FROM (${wide})`)).rejects.toThrow('allow more with ADIT_SQL_MEMORY_MB');
  vi.stubEnv('ADIT_SQL_MEMORY_MB', '8GB');
  await expect(query('SELECT 1')).rejects.toThrow('whole number of megabytes');
});
