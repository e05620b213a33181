import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnOf } from '../../engine/table/from-rows.ts';
import { toRows } from '../../engine/table/table.ts';
import { databases, mariadb, postgres, read, write } from './support/databases.ts';

// The server's type, values in SQL, the type that Adit gives the column, and its cells.
const COMMON = [
  ['smallint', '-32768', 'integer', [-32768]],
  ['bigint', '9007199254740991 | -9007199254740991', 'integer', [2 ** 53 - 1, 1 - 2 ** 53]],
  ['bigint', '1 | 9007199254740993', 'decimal 0', ['1', '9007199254740993']],
  ['bigint', '-9223372036854775808', 'decimal 0', ['-9223372036854775808']],
  [
    'decimal(40,10)',
    '123456789012345678901234567890.0123456789 | -0.5',
    'decimal 10',
    ['123456789012345678901234567890.0123456789', '-0.5000000000'],
  ],
  ['decimal(30,0)', '12', 'integer', [12]],
  ['double precision', '0.30000000000000004e0 | 1e-300', 'number', [0.1 + 0.2, 1e-300]],
  ['float4', '0.1 | 16777216 | 1.2345678', 'number', [0.1, 16777216, 1.2345678]],
  ['boolean', 'true | false', 'boolean', [true, false]],
  ['varchar(20)', "'007' | '' | 'NULL' | 'ž😀 ' | '\uFEFFa'", 'text', ['007', '', 'NULL', 'ž😀 ', '\uFEFFa']],
  ['date', "'2020-03-08' | '1000-01-01'", 'date', ['2020-03-08', '1000-01-01']],
  ['time(6)', "'01:02:03.000004'", 'text', ['01:02:03.000004']],
  ['json', `'{"n": 12345678901234567890}'`, 'text', ['{"n": 12345678901234567890}']],
];
const OWN = {
  postgres: [
    ['numeric', "1.5 | 2.125 | 'NaN'", 'decimal 3', ['1.5', '2.125', null]],
    ['numeric', "1 | 'NaN'", 'integer', [1, null]],
    ['numeric', "1.5 | 'Infinity'", 'text', ['1.5', 'Infinity']],
    ['numeric(5,-2)', '1234', 'integer', [1200]],
    ['float8', "'Infinity' | 'NaN'", 'number', [Infinity, null]],
    [
      'timestamp',
      "'2020-03-08 02:30:00' | '2020-01-01 00:00:10.000120' | 'infinity'",
      'timestamp',
      ['2020-03-08T02:30:00', '2020-01-01T00:00:10.00012', 'infinity'],
    ],
    ['timestamptz', "'2020-01-01 00:30:00.5+02'", 'timestamp', ['2019-12-31T22:30:00.5']],
    ['bytea', "'\\x00ff41'", 'text', ['\\x00ff41']],
    ['interval', "'1 day 2 hours'", 'text', ['1 day 02:00:00']],
    [
      'text[]',
      `ARRAY['a,b', '', 'x,NULL,', 'NULL', '"\\'] | '{}'`,
      'list',
      [['a,b', '', 'x,NULL,', 'NULL', '"\\'], []],
    ],
    ['int[]', "'{1,NULL}' | '{2}'", 'text', ['{1,NULL}', '{2}']],
    ['int[]', "'{{1},{2}}'", 'text', ['{{1},{2}}']],
  ],
  mysql: [
    ['bigint unsigned', '18446744073709551615', 'decimal 0', ['18446744073709551615']],
    ['tinyint(1)', '1 | 2', 'integer', [1, 2]],
    ['decimal(6,2) zerofill', '0.5', 'decimal 2', ['0.50']],
    ['bit(1)', '1 | 0', 'boolean', [true, false]],
    ['bit(12)', '2049', 'integer', [2049]],
    ['year', '2020', 'integer', [2020]],
    ['date', "'0000-00-00' | '2020-00-15'", 'date', [null, null]],
    [
      'datetime(6)',
      "'2020-03-08 02:30:00' | '2020-01-01 00:00:10.000120' | '0000-00-00'",
      'timestamp',
      ['2020-03-08T02:30:00', '2020-01-01T00:00:10.00012', null],
    ],
    ['timestamp null', "'2020-01-01 05:00:00'", 'timestamp', ['2019-12-31T23:15:00']],
    ['time', "'-838:59:59'", 'text', ['-838:59:59']],
    ['blob', "x'00ff41'", 'text', ['\\x00ff41']],
    ['varchar(5) character set latin1 collate latin1_bin', "'é'", 'text', ['é']],
    ["set('a','b')", "'a,b'", 'text', ['a,b']],
    ['point', 'point(1, 2)', 'text', ['\\x000000000101000000000000000000f03f0000000000000040']],
  ],
};

const kindOf = ({ type, holds, scale }) => (holds === 'decimal' ? `decimal ${scale}` : (holds ?? type));
const tableOf = (...columns) => ({ rowCount: (columns[0].codes ?? columns[0].values).length, columns });
const spelled = (name, holds, cells) => ({ ...columnOf(name, 'text', cells), holds });

describe.each(databases)('$kind', (db) => {
  test.each([...COMMON, ...OWN[db.kind]])('reads and writes back %s: %s', async (type, values, kind, cells) => {
    const tuples = [...values.split(' | '), 'NULL'].map((value, at) => `(${at}, ${value})`);
    const charset = db === mariadb ? 'CHARACTER SET utf8mb4' : '';
    await db.sql(
      'DROP TABLE IF EXISTS typed',
      `CREATE TABLE typed (id int PRIMARY KEY, v ${type}) ${charset}`,
      `INSERT INTO typed VALUES ${tuples}`,
    );
    const expected = [kind, [...cells, kind === 'list' ? [] : null]];
    const seen = ({ columns, rows }) => [kindOf(columns[1]), rows.map(({ v }) => v)];

    const fromTable = await read(db.url({ table: 'typed' }));
    expect(seen(fromTable)).toEqual(expected);
    expect(seen(await read(db.url(), { query: 'SELECT * FROM typed ORDER BY id' }))).toEqual(expected);
    await write(db.url({ table: 'typed_copy', mode: 'replace' }), fromTable.table);
    expect(seen(await read(db.url({ table: 'typed_copy' })))).toEqual(expected);
  });

  test('any texts and numbers read back equal', async () => {
    const text = fc.string({ unit: 'binary' }).map((one) => one.replaceAll('\0', ''));
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((one) => one + 0);
    const row = fc.tuple(...[text, number, fc.maxSafeInteger(), fc.boolean()].map((cell) => fc.option(cell)));
    const property = fc.asyncProperty(fc.array(row, { size: 'medium' }), async (rows) => {
      const types = ['text', 'number', 'integer', 'boolean'];
      const table = tableOf(
        ...types.map((type, at) =>
          columnOf(
            type,
            type,
            rows.map((cells) => cells[at]),
          ),
        ),
      );
      await write(db.url({ table: 'anything', mode: 'replace' }), table);
      expect((await read(db.url({ table: 'anything' }))).rows).toEqual(toRows(table));
    });
    await fc.assert(property, { numRuns: 12 });
  });

  test('a value late in a long query still decides its type', async () => {
    const query = `SELECT CASE WHEN seq = 150000 THEN 9007199254740993 ELSE seq END AS n FROM ${db.series(150_000)}`;
    const { rows } = await read(db.url({ query }));
    expect(rows.map(({ n }) => n).join()).toBe(
      [...Array.from({ length: 149_999 }, (_, at) => at + 1), '9007199254740993'].join(),
    );
  });

  test('warns of nanoseconds', async () => {
    const notes = await write(
      db.url({ table: 'fine' }),
      tableOf(spelled('at', 'timestamp', ['2020-01-01T00:00:00.123456001'])),
    );
    expect(notes).toEqual(['The column "at" holds times finer than the microseconds that the database keeps.']);
  });
});

test('zero dates are counted in a warning', async () => {
  await mariadb.sql('CREATE TABLE zeros (day date)', "INSERT INTO zeros VALUES (0), (0), (NULL), ('2020-01-01')");
  expect((await read(mariadb.url({ table: 'zeros' }))).notes).toEqual([
    'The column "day" holds 2 zero dates, read as missing.',
  ]);
});

test('MariaDB takes lists as JSON, and infinity with a warning', async () => {
  const table = tableOf(columnOf('conviction', 'number', [Infinity]), columnOf('if', 'list', [['a', '"']]));
  expect(await write(mariadb.url({ table: 'odd' }), table)).toEqual([
    expect.stringContaining('"conviction" holds infinite numbers'),
  ]);
  expect((await read(mariadb.url({ table: 'odd' }))).rows).toEqual([
    { conviction: Number.MAX_VALUE, if: '["a","\\""]' },
  ]);
});

test('a written timestamp is taken as UTC', async () => {
  await postgres.sql('CREATE TABLE zoned (at timestamptz)');
  await write(
    postgres.url({ table: 'zoned', mode: 'append' }),
    tableOf(spelled('at', 'timestamp', ['1970-01-01T00:00:01'])),
  );
  expect(await postgres.sql('SELECT extract(epoch FROM at)::int AS seconds FROM zoned')).toEqual([{ seconds: 1 }]);
});
