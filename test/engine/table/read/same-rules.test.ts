import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { previewFile } from '../../../../engine/table/preview.ts';
import { importTable, readContents } from '../../../../engine/table/read/door.ts';
import { analyse, csv } from '../../../support/analysis.ts';
import { adit } from '../../../support/cli.ts';
import { scratchFolder } from '../../../support/files.ts';
import { inRun, readTable, workbook } from '../../../support/formats.ts';

const scratch = scratchFolder();
const NAMES = ['account', 'town', 'amount', 'rate', 'member', 'since'];
const ROWS = Array.from({ length: 60 }, (_, row) => [
  ['007', '0012345678901234567890', '0420'][row % 3],
  row % 11 === 5 ? null : ['Tartu', 'Jõhvi', 'Łódź'][row % 3],
  row % 7 === 3 ? null : row * 2.5 - 20,
  [1.234, 2.125][row % 2],
  row % 13 === 4 ? null : row % 2 === 0,
  ['2020-03-04', '1999-12-31', '2024-02-29', '2021-01-01'][row % 4],
]);
const OPTIONS = { minCount: 3, minConfidence: 0.5 };

const asCsv = (rows) => csv([NAMES, ...rows]);
const objects = (rows) => rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [NAMES[at], cell])));
const jsonLines = (rows) =>
  objects(rows)
    .map((record) => `${JSON.stringify(record)}\n`)
    .join('');
const dateCell = (iso) => ({ t: 'n', v: Date.parse(iso) / 86_400_000 + 25_569, z: 'dd/mm/yyyy' });
const sheet = [NAMES, ...ROWS.map((cells) => [...cells.slice(0, -1), dateCell(cells.at(-1))])];
const arff = (spell) =>
  '@relation r\n@attribute account string\n@attribute town {Tartu,Jõhvi,Łódź}\n@attribute amount numeric\n' +
  `@attribute rate real\n@attribute member {FALSE,TRUE}\n@attribute since date yyyy-MM-dd\n@data\n${ROWS.map((cells) =>
    spell(cells.map((cell) => (typeof cell === 'boolean' ? String(cell).toUpperCase() : (cell ?? '?')))),
  ).join('\n')}\n`;
const sparse = (cells) =>
  `{${cells.flatMap((cell, at) => ([0, 'Tartu', 'FALSE'].includes(cell) ? [] : `${at} ${cell}`))}}`;
function asArrow(form) {
  const dictionary = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8());
  const types = [
    new arrow.Utf8(),
    dictionary,
    new arrow.Float64(),
    new arrow.Float32(),
    new arrow.Bool(),
    new arrow.DateDay(),
  ];
  const column = (at) =>
    arrow.vectorFromArray(
      ROWS.map((cells) => (at === 5 ? new Date(cells[at]) : cells[at])),
      types[at],
    );
  return arrow.tableToIPC(new arrow.Table(Object.fromEntries(NAMES.map((name, at) => [name, column(at)]))), form);
}
async function asParquet(rows) {
  const path = scratch.path(`made-${rows.length}.parquet`);
  await inRun((context) => importTable([scratch.write(asCsv(rows))], {}, path, context));
  return readFileSync(path);
}

const FORMS = {
  'table.csv': () => asCsv(ROWS),
  'objects.json': () => JSON.stringify(objects(ROWS), null, 2),
  'wrapped.json': () => JSON.stringify({ status: 'ok', result: { data: objects(ROWS) }, count: 60 }),
  'arrays.json': () => JSON.stringify([NAMES, ...ROWS]),
  'utf16.json': () => Buffer.from(`\uFEFF${JSON.stringify(objects(ROWS))}`, 'utf16le'),
  'table.jsonl': () => jsonLines(ROWS),
  'table.parquet': () => asParquet(ROWS),
  'file.arrow': () => asArrow('file'),
  'stream.arrows': () => asArrow('stream'),
  'table.xlsx': () => workbook({ Data: sheet }),
  'table.xls': () => workbook({ Data: sheet }, 'biff8'),
  'table.xlsb': () => workbook({ Data: sheet }, 'xlsb'),
  'dense.arff': () => arff(String),
  'sparse.arff': () => arff(sparse),
  'html.xls': () =>
    `<html><table>${[NAMES, ...ROWS].map((cells) => `<tr>${cells.map((cell) => `<td>${cell ?? ''}</td>`).join('')}</tr>`).join('')}</table></html>`,
  'text.xls': () => asCsv(ROWS),
  'workbook.csv': () => workbook({ Data: sheet }),
};

let clean;
beforeAll(async () => {
  const path = scratch.write(asCsv(ROWS));
  clean = { path, ...(await analyse('rules', path, OPTIONS)), ...(await readTable(path)) };
  expect(clean.rules.map((rule) => rule.then)).toEqual(
    expect.arrayContaining(['account=007', 'town=Łódź', 'member=true', 'rate=1.234', 'since=2024-02-29']),
  );
});

describe.each(Object.keys(FORMS))('%s', (name) => {
  test.each(['', '.gz'])('gives the rules, the typed table and the preview of the clean CSV %s', async (packing) => {
    const content = await FORMS[name]();
    const path = scratch.write(packing ? gzipSync(content) : content, name + packing);
    const { rules, notes } = await analyse('rules', path, OPTIONS);
    expect(rules).toEqual(clean.rules);
    expect(notes).not.toMatch(/adit-run|is a guess/);
    expect(await readTable(path)).toMatchObject({ rows: clean.rows, types: clean.types });
    const { table } = await previewFile(path, {}, 7);
    expect([table.rowCount, table.columns.map(({ name }) => name)]).toEqual([7, NAMES]);
  });
});

test('a folder and a glob of mixed formats, with columns in any order, are one table', async () => {
  mkdirSync(scratch.path('parts'));
  scratch.write(asCsv(ROWS.slice(0, 20)), 'parts/part-1.csv');
  scratch.write(
    gzipSync(csv([NAMES, ...ROWS.slice(20, 35)].map((cells) => cells.toReversed()))),
    'parts/part-2.csv.gz',
  );
  scratch.write(await asParquet(ROWS.slice(35, 50)), 'parts/part-9.parquet');
  scratch.write(jsonLines(ROWS.slice(50)), 'parts/part-10.jsonl');
  scratch.write('', 'parts/_SUCCESS');
  scratch.write('x', 'parts/.part-1.csv.crc');
  for (const input of ['parts', 'parts/part-*']) {
    expect((await analyse('rules', scratch.path(input), OPTIONS)).rules).toEqual(clean.rules);
    expect((await readTable(scratch.path(input))).rows).toEqual(clean.rows);
  }
  expect((await readTable(scratch.path('parts'))).notes).toContain('passed over ".part-1.csv.crc", "_SUCCESS"');
});

describe('a pipe', () => {
  const rulesOf = (input, options) => adit(['rules', input, '--min-count', '3', '--format', 'csv'], options);

  test.each(['table.csv', 'table.jsonl', 'table.xlsx', 'table.parquet'])(
    'of %s, packed, is read from -',
    async (name) => {
      const { stdout, stderr } = rulesOf('-', { input: gzipSync(await FORMS[name]()) });
      expect(stdout).toBe(rulesOf(clean.path).stdout);
      expect(stderr).toMatch(/standard input: /);
    },
  );

  test('serves evidence, which needs the cells as well as the items', () => {
    const args = [
      'evidence',
      '-',
      '--if',
      'account=007',
      '--then',
      'town=Tartu',
      '--table',
      'supporting',
      '--format',
      'json',
    ];
    expect(JSON.parse(adit(args, { input: asCsv(ROWS) }).stdout)[0]).toMatchObject({ row: 1, amount: -20 });
  });

  test.skipIf(process.platform === 'win32')('may be /dev/stdin, or have a name', async () => {
    expect(rulesOf('/dev/stdin', { input: asCsv(ROWS) }).stdout).toBe(rulesOf(clean.path).stdout);
    const pipe = scratch.path('pipe');
    execFileSync('mkfifo', [pipe]);
    spawn('cp', [clean.path, pipe]);
    expect((await analyse('rules', pipe, OPTIONS)).rules).toEqual(clean.rules);
  });
});

test.each(['file.arrow', 'stream.arrows', 'table.xlsx'])('a wrong byte in %s gives rows or a message', async (name) => {
  const whole = Buffer.from(await FORMS[name]());
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 8, max: whole.length - 1 }),
      fc.constantFrom(0, 0x7f, 0xff),
      async (at, byte) => {
        const path = scratch.write(Buffer.from(whole).fill(byte, at, at + 1), `wrong-${name}`);
        const outcome = await inRun((context) => readContents([path], {}, context)).catch((error) => error);
        if (outcome instanceof Error)
          expect(outcome).toMatchObject({ name: 'InputError', message: expect.stringContaining(path) });
      },
    ),
    { numRuns: 150 },
  );
});

describe('a file that is cut short', () => {
  const names = [
    'objects.json',
    'table.jsonl',
    'table.parquet',
    'file.arrow',
    'stream.arrows',
    'table.xlsx',
    'table.xls',
    'sparse.arff',
    'html.xls',
  ];
  test.each(names)('%s gives status 2, its name and the cause', async (name) => {
    const whole = Buffer.from(await FORMS[name]());
    const path = scratch.write(whole.subarray(0, Math.floor(whole.length * 0.7)), `cut-${name}`);
    const { status, stdout, stderr } = adit(['rules', path]);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(path);
    expect(stderr).toMatch(/cut short|cannot be read as Parquet/);
  });

  test('inside its .gz is called by the name of that', async () => {
    const path = scratch.write(gzipSync((await asParquet(ROWS)).subarray(0, 500)), 'inner.parquet.gz');
    const error = await readTable(path).catch((error) => error);
    expect(error.message).toContain(`${path} cannot be read as Parquet`);
    expect(error.message).not.toContain('adit-run');
  });
});
