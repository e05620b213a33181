import { InputError } from '../../../errors.ts';
import { listed, quoted } from '../../../words.ts';
import type { Dialect } from './dialect.ts';
import { connect } from './mysql-driver.ts';

const MOST_NAME_CHARACTERS = 64;
const MOST_DIGITS = 65;
const MOST_SCALE = 30;
const DAY_SECONDS = 86_400;

const TYPES = { integer: 'BIGINT', number: 'DOUBLE', boolean: 'BOOLEAN', text: 'LONGTEXT', list: 'JSON' };

const quote = (name: string): string => `\`${name.replaceAll('`', '``')}\``;
const path = (table: readonly string[]): string => table.map(quote).join('.');
const schemaAndName = (table: readonly string[]) => [table.at(-2) ?? null, table[table.length - 1]];

export const mysql: Dialect = {
  title: 'MySQL',
  connect,
  quote,
  nameFault(name) {
    if (/[\u{10000}-\u{10ffff}]/u.test(name)) return 'holds an emoji or another character beyond U+FFFF';
    if (name.length > MOST_NAME_CHARACTERS) return `is over ${MOST_NAME_CHARACTERS} characters long`;
    return /[ \t-\r]$/.test(name) ? 'ends in a space' : undefined;
  },
  fold: (name) => name.toLowerCase(),

  async inspect(run, table) {
    const [found] = await run(
      `SELECT t.engine, e.transactions, t.table_rows
       FROM information_schema.tables t LEFT JOIN information_schema.engines e ON e.engine = t.engine
       WHERE t.table_schema = coalesce(?, database()) AND t.table_name = ?`,
      schemaAndName(table),
    );
    if (!found) return undefined;
    const [engine, transactions, rows] = found;
    const key = await run(`SHOW KEYS FROM ${path(table)} WHERE key_name = 'PRIMARY'`);
    const other = engine ? `a table of the ${String(engine)} engine, which has no transactions` : 'a view';
    return {
      unsafe: transactions === 'YES' ? undefined : other,
      estimatedRows: Number(rows),
      primaryKey: key.map(([, , , , column]) => String(column)),
    };
  },

  async beginRead(run) {
    // A server's own limit on rows would cut tables short, and its patience with a slow reader is one minute.
    await run(`SET time_zone = '+00:00', sql_select_limit = ${2n ** 64n - 1n}, net_write_timeout = ${DAY_SECONDS}`);
    await run('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY');
    await run('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
  },
  extremes: ({ head }) => `concat_ws(' ', min(${quote(head.name)}), max(${quote(head.name)}))`,

  async beginWrite(run) {
    // Outside strict mode the server cuts a value down to fit, and only warns.
    await run(`SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', autocommit = 0`);
  },
  columnType({ type, holds, scale = 0 }) {
    if (holds === 'decimal') return scale > MOST_SCALE ? TYPES.text : `DECIMAL(${MOST_DIGITS}, ${scale})`;
    return holds ? { date: 'DATE', timestamp: 'DATETIME(6)' }[holds] : TYPES[type];
  },
  bind(cell, { type }, warn) {
    if (Array.isArray(cell)) return JSON.stringify(cell);
    if (cell === Infinity || cell === -Infinity) {
      warn('infinite numbers, which MySQL cannot store. They are written as ±1.7976931348623157e308');
      return Math.sign(cell) * Number.MAX_VALUE;
    }
    return type === 'integer' ? String(cell) : cell;
  },
  placeholder: () => '?',
  tableOptions: 'ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_bin',
  undoesCreate: false,
  async publish(run, staged, table, replacing) {
    await run('COMMIT');
    if (!replacing) return void (await run(`RENAME TABLE ${path(staged)} TO ${path(table)}`));

    // A foreign key would follow the old table to its new name, and keep it there.
    const users = await run(
      `SELECT DISTINCT table_name FROM information_schema.referential_constraints
       WHERE unique_constraint_schema = coalesce(?, database()) AND referenced_table_name = ?
       AND (table_name <> referenced_table_name OR constraint_schema <> unique_constraint_schema)`,
      schemaAndName(table),
    );
    if (users.length > 0) {
      throw new InputError(
        `Cannot replace ${quoted(table.join('.'))}: foreign keys in ${listed(users.flat().map(String))} depend on it. Drop those keys, or write to another table.`,
      );
    }
    // The old table ends up under the staged one's name, which the caller drops whatever happens.
    const spare = path([...staged.slice(0, -1), `${staged.at(-1)}_old`]);
    await run(
      `RENAME TABLE ${path(table)} TO ${spare}, ${path(staged)} TO ${path(table)}, ${spare} TO ${path(staged)}`,
    );
  },
};
