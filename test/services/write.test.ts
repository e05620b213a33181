import { beforeEach, describe, expect, test } from 'vitest';
import { columnOf } from '../../engine/table/from-rows.ts';
import { streamOf } from '../../engine/table/table-stream.ts';
import { toRows } from '../../engine/table/table.ts';
import { databases, failure, mariadb, postgres, read, write } from './support/databases.ts';
import { proxy } from './support/proxy.ts';

const named = (...names) => ({ rowCount: 1, columns: names.map((name) => columnOf(name, 'text', [name])) });
const words = (cells) => ({ rowCount: cells.length, columns: [columnOf('word', 'text', cells)] });
const many = Array.from({ length: 70_000 }, (_, at) => `w${at}`);

describe.each(databases)('$kind', (db) => {
  let before;
  const kept = () => db.sql('SELECT word FROM kept');
  const expectUntouched = async () => expect([await db.tables(), await kept()]).toEqual([before, [{ word: 'old' }]]);
  const target = (mode, relay) => db.url({ table: mode === 'create' ? 'fresh' : 'kept', mode }, relay);

  beforeEach(async () => {
    await db.sql(
      'DROP TABLE IF EXISTS kept',
      'CREATE TABLE kept (word varchar(8) PRIMARY KEY)',
      "INSERT INTO kept VALUES ('old')",
    );
    before = await db.tables();
  });

  test('refuses an existing table, unless told to append or replace', async () => {
    expect(await failure(write(db.url({ table: 'kept' }), words(['a'])))).toMatch(
      /^InputError: .*exists already.*mode=append/,
    );
    await write(target('append'), words(['p']));
    expect(await kept()).toEqual([{ word: 'old' }, { word: 'p' }]);
    await write(target('replace'), words(many));
    expect((await kept()).map(({ word }) => word).join()).toBe(many.join());
    expect(await db.tables()).toEqual(before);
  });

  test('a row that the table cannot hold undoes the whole append', async () => {
    expect(await failure(write(target('append'), words([...many, 'far too long'])))).toMatch(
      /^InputError: Cannot write rows 60,001 to 70,001: .*too long/,
    );
    await expectUntouched();
  });

  describe.each(['create', 'append', 'replace'])('%s leaves the database as it was', (mode) => {
    test('after a cut connection', async () => {
      const relay = await proxy(db.port, { up: 600_000 });
      expect(await failure(write(target(mode, relay), words(many)))).toMatch(
        /^Error: The connection .* was lost.*Try again\.$/,
      );
      await expectUntouched();
    });

    test('after its source fails', async () => {
      const batches = (function* () {
        yield words(many);
        throw new Error('The source failed.');
      })();
      expect(await failure(write(target(mode), { ...streamOf(words([])), batches }))).toBe('Error: The source failed.');
      await expectUntouched();
    });

    test('after a cancel', async () => {
      const stop = new AbortController();
      expect(
        await failure(write(target(mode), words(many), { signal: stop.signal, onProgress: () => stop.abort() })),
      ).toMatch(/^CancelledError/);
      await expectUntouched();
    });
  });

  test('a table that others depend on is not replaced', async () => {
    await db.sql('CREATE TABLE child (word varchar(8), FOREIGN KEY (word) REFERENCES kept (word))');
    const message = await failure(write(target('replace'), words(['a'])));
    await db.sql('DROP TABLE child');
    expect(message).toMatch(/^InputError: .*depend on it/);
    await expectUntouched();
  });

  test('a view is not replaced', async () => {
    await db.sql('CREATE VIEW shown AS SELECT 1 AS one');
    expect(await failure(write(db.url({ table: 'shown', mode: 'replace' }), words(['a'])))).toMatch(/it is a view/);
    expect((await read(db.url({ table: 'shown' }))).rows).toEqual([{ one: 1 }]);
  });

  test('names and values that look like SQL stay text', async () => {
    const table = named(
      'a"); DROP TABLE kept; --',
      'b`); DROP TABLE kept; #',
      "c'\\",
      '?',
      '$1',
      ':d',
      'e.f',
      '__proto__',
      ' select',
      'žluť\n名',
    );
    const name = 'x"`\'; DROP TABLE kept; -- ?.&y';
    const url = db.url({ table: `"${name.replaceAll('"', '""')}"`, mode: 'replace' });
    await write(url, table);
    await write(url, table);
    expect((await read(url.replace('&mode=replace', ''))).rows).toEqual(toRows(table));
    expect((await db.tables()).toSorted()).toEqual([...before, name].toSorted());
  });

  test('writes into another schema', async () => {
    await db.sql('CREATE SCHEMA IF NOT EXISTS other');
    for (const mode of ['append', 'replace']) await write(db.url({ table: 'other.kept', mode }), words([mode]));
    expect(await db.sql('SELECT word FROM other.kept')).toEqual([{ word: 'replace' }]);
    await expectUntouched();
  });

  test('names that would be cut short or clash are refused', async () => {
    const long = 'n'.repeat(65);
    expect(await failure(write(target('create'), named(long)))).toMatch(
      /^InputError: The column name .* is over 6[34]/,
    );
    expect(await failure(write(db.url({ table: long }), named('a')))).toMatch(
      /^InputError: The table name .* is over 6[34]/,
    );
    expect(await failure(read(db.url({ table: long })))).toMatch(/^InputError: The table name .* is over 6[34]/);
    expect(await failure(write(target('create'), named('a', db === mariadb ? 'A' : 'a')))).toMatch(/are one name to/);
    await expectUntouched();
  });
});

test('PostgreSQL counts a name in bytes', async () => {
  expect(await failure(write(postgres.url({ table: 'fresh' }), named('ž'.repeat(32))))).toMatch(/over 63 bytes/);
});

test('a MariaDB table without transactions is not appended to', async () => {
  await mariadb.sql('CREATE TABLE bare (word text) ENGINE = MyISAM');
  expect(await failure(write(mariadb.url({ table: 'bare', mode: 'append' }), words(['a'])))).toMatch(
    /MyISAM engine, which has no transactions/,
  );
});
