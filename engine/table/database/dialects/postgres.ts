import pg from 'pg';
import type { Dialect, Run } from './dialect.ts';
import { connect } from './postgres-driver.ts';

const MOST_NAME_BYTES = 63;

const TYPES = { integer: 'bigint', number: 'double precision', boolean: 'boolean', text: 'text', list: 'text[]' };
const SPELLED_TYPES = { date: 'date', timestamp: 'timestamp', decimal: 'numeric' };

const SETTINGS = {
  TimeZone: 'UTC',
  DateStyle: 'ISO',
  IntervalStyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '3',
  // Otherwise a scan may start wherever another one is, or be shuffled by workers, and row order would vary.
  synchronize_seqscans: 'off',
  max_parallel_workers_per_gather: '0',
};

const quote = pg.escapeIdentifier;
const path = (table: readonly string[]): string => table.map(quote).join('.');

async function settle(run: Run): Promise<void> {
  const calls = Object.entries(SETTINGS).map(([name, value]) => `set_config('${name}', '${value}', true)`);
  await run(`SELECT ${calls.join(', ')}`);
}

export const postgres: Dialect = {
  title: 'PostgreSQL',
  connect,
  quote,
  nameFault: (name) =>
    Buffer.byteLength(name) > MOST_NAME_BYTES ? `is over ${MOST_NAME_BYTES} bytes long` : undefined,
  fold: (name) => name,

  async inspect(run, table) {
    const [found] = await run('SELECT oid, relkind, reltuples FROM pg_class WHERE oid = to_regclass($1)', [
      path(table),
    ]);
    if (!found) return undefined;
    const [oid, kind, rows] = found.map(String);
    const key = await run(
      `SELECT attname FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
       WHERE conrelid = $1 AND contype = 'p' ORDER BY array_position(conkey, attnum)`,
      [oid],
    );
    const unsafe = kind === 'r' || kind === 'p' ? undefined : 'a view or another thing that is not a plain table';
    return { unsafe, estimatedRows: Number(rows), primaryKey: key.flat().map(String) };
  },

  async beginRead(run, snapshot) {
    await run('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    if (snapshot) await run(`SET TRANSACTION SNAPSHOT ${pg.escapeLiteral(snapshot)}`);
    await settle(run);
  },
  exportSnapshot: async (run) => String((await run('SELECT pg_export_snapshot()'))[0][0]),
  extremes({ head, open }) {
    const column = quote(head.name);
    if (open === 'array') {
      const bare = `regexp_replace(${column}::text, $$"([^"\\\\]|\\\\.)*"$$, '', 'g')`;
      return `max('{NULL}'::text) FILTER (WHERE ${bare} ~ $$^\\[|^\\{\\{|[{,]NULL[,}]$$)`;
    }
    const value = `nullif(${column}::numeric, 'NaN')`;
    return `concat_ws(' ', min(${value}), max(${value}), round(0, max(scale(${value}))))`;
  },

  async beginWrite(run) {
    await run('BEGIN');
    await settle(run);
  },
  columnType: ({ type, holds }) => (holds ? SPELLED_TYPES[holds] : TYPES[type]),
  bind: (cell) => (typeof cell === 'boolean' ? Number(cell) : cell),
  placeholder: (at) => `$${at + 1}`,
  tableOptions: '',
  undoesCreate: true,
  async publish(run, staged, table, replacing) {
    if (replacing) {
      // Without a schema in the URL, the old table may lie further along the search path than the new one.
      const [[schema]] = await run('SELECT relnamespace::regnamespace FROM pg_class WHERE oid = $1::regclass', [
        path(table),
      ]);
      await run(`DROP TABLE ${path(table)}`);
      await run(`ALTER TABLE ${path(staged)} SET SCHEMA ${String(schema)}`);
    }
    await run(`ALTER TABLE ${path(staged)} RENAME TO ${quote(table[table.length - 1])}`);
    await run('COMMIT');
  },
};
