import { readFileSync, statSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collect } from '../../../../engine/table/collect.ts';
import { readParquet, writeParquet } from '../../../../engine/table/duck/duck.ts';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { streamOf } from '../../../../engine/table/table-stream.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { inRun } from '../../../support/duck.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const tableOf = (...columns) => ({
  rowCount: columns[0][2].length,
  columns: columns.map(([name, type, cells, holds]) => ({ ...columnOf(name, type, cells), ...(holds && { holds }) })),
});
const write = (table, path) => inRun((context) => writeParquet(streamOf(table), path, context));
const read = (...paths) => inRun(async (context) => collect(await readParquet(paths, context)));

async function expectRoundTrip(table, name = 'round.parquet') {
  const path = scratch.write('', name);
  await write(table, path);
  const back = await read(path);
  expect(streamOf(back).columns).toEqual(streamOf(table).columns);
  expect(toRows(back)).toEqual(toRows(table));
}

test('any table reads back equal', async () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 20 }),
    fc.constantFrom('', '\uFEFFa', 'more than twelve'),
  );
  const row = fc.tuple(
    fc.option(fc.maxSafeInteger()),
    // DuckDB stores -0 as 0 where both occur.
    fc.option(fc.double().map((number) => number + 0)),
    fc.option(fc.boolean()),
    fc.option(text),
    fc.array(text, { maxLength: 3 }),
  );
  const types = ['integer', 'number', 'boolean', 'text', 'list'];
  const property = fc.asyncProperty(fc.array(row, { maxLength: 80, size: 'max' }), (rows) =>
    expectRoundTrip(tableOf(...types.map((type, at) => [type, type, rows.map((cells) => cells[at])]))),
  );
  await fc.assert(property, { numRuns: 12, examples: [[[]]] });
});

test('long texts read back equal, whether they lie side by side, apart or in a dictionary', () => {
  const lengths = fc.sample(fc.oneof(fc.nat(30), fc.nat(600)), 9000);
  const column = (name, cell) => [name, 'text', lengths.map(cell)];
  return expectRoundTrip(
    tableOf(
      column('different', (length, row) => `${row}é`.padEnd(length, 'x')),
      column('sparse', (length, row) => (length % 3 ? null : `a text in row ${row}`)),
      column('repeated', (length) => `the text number ${length}`),
      column('huge', (length, row) => (row % 2000 < 3 ? `${row}`.padEnd(3_000_000, 'y') : `${length}`)),
    ),
  );
});

test('dates, times and exact numbers keep their types', () =>
  expectRoundTrip(
    tableOf(
      ['day', 'text', ['2020-03-04', null, 'infinity'], 'date'],
      ['time', 'text', ['2020-03-04T05:06:07.089', '1969-12-31T23:59:59', null], 'timestamp'],
      ['nanoseconds', 'text', ['2020-03-04T05:06:07.123456789', null, null], 'timestamp'],
      ['big', 'text', ['9007199254740993', '-1', null], 'decimal'],
      ['money', 'text', ['0.10', '-12345678901234567890.99', null], 'decimal'],
      ['far', 'number', [Infinity, -Infinity, null]],
    ),
  ));

test('a decimal too long for Parquet stays text, digit for digit', async () => {
  const path = scratch.write('', 'long.parquet');
  await write(tableOf(['n', 'text', ['1'.repeat(50)], 'decimal']), path);
  expect(toRows(await read(path))).toEqual([{ n: '1'.repeat(50) }]);
});

test('names that differ only in case, or hold quotes and dots, are kept', () =>
  expectRoundTrip(
    tableOf(
      ...['a', 'A', 'a_1', 'x"y', 'p.q', 'é'.repeat(99), 'É'.repeat(99)].map((name, at) => [name, 'integer', [at]]),
    ),
  ));

test('rows keep their order across chunks and row groups', () => {
  const numbers = [...Array(130_000).keys()];
  const lists = numbers.map((n) => Array(n % 4).fill(`a long member ${n % 7}`));
  return expectRoundTrip(tableOf(['n', 'integer', numbers], ['l', 'list', lists]));
});

test('a path is only a path', async () => {
  await write(tableOf(['other', 'integer', [0]]), scratch.write('', "it's é 1.parquet"));
  await expectRoundTrip(tableOf(['n', 'integer', [1]]), "it's é [1].parquet");
});

describe('a damaged file is an error', () => {
  test.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length - 20)],
    ['overwritten near its end', (bytes) => bytes.fill(255, bytes.length >> 1, bytes.length - 5000)],
  ])('%s', async (_, damage) => {
    const path = scratch.write('', 'damaged.parquet');
    await write(tableOf(['n', 'number', Array.from({ length: 600_000 }, (_, n) => n / 7)]), path);
    writeFileSync(path, damage(readFileSync(path)));
    await expect(read(path)).rejects.toThrow(/damaged\.parquet cannot be read as Parquet/);
  });
});

test('a stream that fails leaves no file', async () => {
  const path = `${scratch.write('', 'failed')}.parquet`;
  const batches = (function* () {
    yield tableOf(['n', 'integer', [1]]);
    throw new Error('cut off');
  })();
  const stream = { columns: [{ name: 'n', type: 'integer' }], batches };
  await expect(inRun((context) => writeParquet(stream, path, context))).rejects.toThrow('cut off');
  expect(statSync(path, { throwIfNoEntry: false })).toBeUndefined();
});

test('a very wide table reads back equal, in several groups or none', async () => {
  const cells = {
    integer: [-7, null, 2 ** 53 - 1],
    number: [0.1, -Infinity, null],
    boolean: [null, true, false],
    text: ['é', '', null],
  };
  const kinds = Object.entries(cells);
  const table = tableOf(
    ...Array.from({ length: 1004 }, (_, at) => [`${at % 2 ? 'c' : 'C'}${at >> 1}`, ...kinds[at % 4]]),
  );
  for (const batches of [[table, table], []]) {
    const path = scratch.path('wide.parquet');
    await inRun((context) => writeParquet({ ...streamOf(table), batches }, path, context));
    const back = await read(path);
    expect(streamOf(back).columns).toEqual(streamOf(table).columns);
    expect(toRows(back)).toEqual(batches.flatMap(toRows));
  }
});
