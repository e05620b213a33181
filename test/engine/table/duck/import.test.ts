import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../engine/errors.ts';
import { withRun } from '../../../../engine/pipeline/run-analysis.ts';
import { chooseRunner } from '../../../../engine/run/choose-runner.ts';
import { collect } from '../../../../engine/table/collect.ts';
import { sampleText, tableLayout } from '../../../../engine/table/csv/layout.ts';
import { readParquet, runSql, textToParquet } from '../../../../engine/table/duck/duck.ts';
import { bulkImport } from '../../../../engine/table/duck/import/bulk-import.ts';
import { importInMemory } from '../../../../engine/table/duck/import/text-to-parquet.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { inRun } from '../../../support/duck.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const RUNS = Number(process.env.ADIT_RUNS ?? 25);

function layoutOf(content, options) {
  return tableLayout(sampleText(scratch.write(content), options), options);
}

/** All that an import gives: its table, guesses and notes, or its error. */
function outcome(importer, layouts, options) {
  return inRun(async (context) => {
    const path = context.scratchFile('.parquet');
    const guesses = (await importer(layouts, options, path, context)) ?? [];
    const stream = await readParquet([path], context);
    const rows = toRows(await collect(stream));
    // Which of its values a doubt quotes is free. Strays and lossy numbers need a sample of more than one row.
    const guessed = guesses
      .filter(({ description }) => !/since it holds|read as numbers, so/.test(description))
      .map(({ description }) => description.replace(/ \(".*"\)$/, ''))
      .sort();
    return {
      columns: stream.columns,
      rows,
      guessed,
      notes: context.notes.filter(({ message }) => !/no rows/.test(message)),
    };
  }).catch((error) => (error instanceof InputError ? error.message : Promise.reject(error)));
}

/** With one row as its sample, the bulk import meets nearly everything late. */
async function expectSame(contents, given = {}) {
  const options = { header: true, separator: ',', ...given };
  const layouts = [contents].flat().map((content) => layoutOf(content, options));
  const bulk = await outcome((...all) => bulkImport(...all, 1), layouts, options);
  expect(bulk).toEqual(await outcome(importInMemory, layouts, options));
  return bulk;
}

const KINDS = [
  ['1', '-20', '0', '-0', '123456789012345', '+3', '1e3', '17.0', '1234567890123456', '007'],
  ['1.5', '-0.0', '2', '0.1234567890123456789', '.5', '1e-7', 'inf', '1,234.5', '1 000', '999999999999999.5'],
  ['1,5', '2', '-0,25', '1.234,5', '1,234'],
  ['1.234', '12.500', '7', '1,234', '0.5'],
  ['555 123 456', '192.168.100.200', '5'],
  ['true', 'FALSE', 'True', 'tRUE', 'yes'],
  ['Yes', 'no', 'NO', 'y'],
  ['2020-03-04', '1999-12-31', '2020-02-30', '9999-12-31', '2020-3-4', '2020-03-04 00:00:00', '4 March 2020'],
  ['2020-03-04 05:06:07', '2020-03-04T05:06:07.120Z', '2020-03-04T23:59:59.123456789', '2020-03-04 05:06:07+02:00'],
  ['2020-03-04T05:06:07', '2020-03-04', '2020-03-04T24:00:00', '9999-12-31T00:00:00', '2020-03-04T05:06:07.000000001'],
  ['01/01/2020', '03/04/2020', '13/04/2020', '04/13/2020', '4.3.2020', '10-11-12'],
  ['a', 'é', 'say "hi"', 'x,y', 'two\nlines', 'two\r\nlines', '#', "it's", '\\', 'NULL'],
];
const anywhere = fc.constantFrom('', '', '?', 'NA', 'null', '2', 'x');
const column = (rows) =>
  fc
    .constantFrom(...KINDS)
    .chain((kind) => fc.shuffledSubarray(kind, { minLength: 1, maxLength: 3 }))
    .chain((texts) => {
      const cell = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...texts) }, { weight: 1, arbitrary: anywhere });
      return fc.array(cell, { minLength: rows, maxLength: rows });
    });

const file = fc.record({
  columns: fc.array(column(7), { minLength: 1, maxLength: 10 }),
  separator: fc.constantFrom(',', ';', '\t'),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  pad: fc.constantFrom('', '', ' ', '\u00A0'),
  start: fc.constantFrom('', '\uFEFF'),
  ended: fc.boolean(),
  options: fc.constantFrom({}, {}, { missing: ['2', 'x'] }, { missing: [] }, { decimal: ',' }, { dateOrder: 'mdy' }),
});

test('gives the types and values of the reader, however late they show', { timeout: 600_000 }, async () => {
  const property = fc.asyncProperty(file, async ({ columns, separator, lineEnd, pad, start, ended, options }) => {
    const written = (text) =>
      /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
    const rows = columns[0].map((_, row) =>
      columns.map((cells) => written(row % 3 ? cells[row] : pad + cells[row] + pad)),
    );
    const lines = [columns.map((_, at) => `name${at}`), ...rows].map((cells) => cells.join(separator));
    await expectSame(start + lines.join(lineEnd) + (ended ? lineEnd : ''), { separator, ...options });
  });
  await fc.assert(property, { numRuns: RUNS });
});

test('splits any text as the reader does, or gives its error', { timeout: 600_000 }, async () => {
  const cell = fc.string({
    unit: fc.constantFrom('a', 'a', 'b', 'é', ' ', '\u2003', "'", '=', '"', ',', '\n', '\r'),
    maxLength: 4,
  });
  const quoted = cell.map((text) => `"${text.replaceAll('"', '""')}"`);
  const written = fc.oneof({ weight: 8, arbitrary: quoted }, { weight: 1, arbitrary: cell });
  const lines = fc.array(fc.tuple(written, written), { maxLength: 12 });
  const property = fc.asyncProperty(lines, fc.constantFrom('\n', '\r\n'), async (rows, lineEnd) => {
    await expectSame([['x', 'y'], ['p', 'q'], ...rows].join(lineEnd));
  });
  await fc.assert(property, { numRuns: RUNS });
});

test.each([
  ['empty cells past the last column', `${'a,b\n'.repeat(10_000)}c,d,\n`, /line 10003: the row has 3 cells/],
  ['a short row', 'c\n', /line 3: the row has 1 cell/],
  ['two quoted parts', 'c,"d" "e"\n', /line 3: a cell opens with a quote/],
  ['a zero byte', `${'a,b\n'.repeat(300_000)}c,d\0\n`, /line 300003: there is a zero byte/],
])('refuses %s', async (_, line, message) => expect(await expectSame(`x,y\na,b\n${line}`)).toMatch(message));

test.each([
  ['a space before a quote', 'x,y\na,b\nc, "d"\n'],
  ['blank rows', 'x,y\n\na,b\n,\n" ",\n\nc,d\n\n'],
  ['a line of spaces', 'x,y\na,b\n  \nc,d\n'],
  ['mixed line ends', 'x,y\na,b\r\nc,d\n'],
  ['line ends of old Macs', 'x,y\ra,1\rc,2\r'],
  ['a line end in the header', '"x\nx",y\na,1\nc,2\n'],
  ['blank lines above the header', '\n\nx,y\na,1\nc,2\n'],
  ['a title above the header', 'Sales "2020",,\n,,\nx,y,z\na,1,2\nc,2,3\n', { header: undefined }],

  ['spaces as separators', 'x y\na  1\nc 2 \n', { separator: 'space' }],
  ['no header', '\uFEFF1,a\n2,b\n', { header: false }],
  ['a sep= line', 'sep=;\r\nx;y\r\na;1,5\r\nc;2\r\n', { separator: undefined }],
  ['a repeated header', 'x,y\na,1\n\uFEFFx,y\nb,2\n'],
  ['a footer to skip', 'x,y\na,1\nb,2\nTotal,3\n', { skipLast: 1 }],
  ['trailing separators', 'x,y,\na,1,\nb,2,\n'],
  ['guarded formulas', "x,y\na,1\n'=1+1,2\n''@b,'-\n"],
  ['a code page that shows late', Buffer.from(`x,y\n${'abcdefgh,1\n'.repeat(30_000)}caf\xE9 cr\xE8me,2\n`, 'latin1')],
  ['a column that fills late', `x,y\na,\n${Array.from({ length: 210_000 }, (_, n) => `a,${n}\n`).join('')}`],
  ['a cell past the limit', `x,y\n${'a,1\n'.repeat(30)}${'a'.repeat(1_000_001)},2\n`],
  ['bare numbers round blank rows', 'x,y,z\n1,0.5, a\n,,\n-0,-0.0,\n,7,\n'],
  [
    'dates, times and truth values that DuckDB reads itself',
    'a,b,c,d,e\n1900-01-01,2024-02-29 23:59:59,1969-12-31T00:00:00.000001Z,2020-03-04T05:06:07Z,true\n,,,,\n' +
      '2000-02-29,1900-02-28 00:00:00,2099-12-31T23:59:59.5Z,,fALSE\n',
  ],
  ['a day that does not exist', 'x,y\n2020-02-28,1\n1900-02-29,2\n'],
  ['days that are asked for as times', 'x,y\n2020-02-28,1\n2020-02-29,2\n', { types: ['x=timestamp'] }],
  ['a repeated header of a day and a truth', 'x,2020-01-01,true\na,2020-03-04,false\nx,2020-01-01,true\n'],
  ['a repeated header of years', 'x,2020\na,1\nx,2020\nb,2\n'],
  ['no rows', 'x,y\n'],
  ['UTF-16', Buffer.from('\uFEFFx,y\né,1\nž,2\n', 'utf16le')],
  ['a code page', Buffer.from('x,y\n\xE9,1\n\x9E,2\n', 'latin1'), { encoding: 'windows-1250' }],
  ['a cell of 2.7 MB', `x,y\na,1\n${'€'.repeat(900_000)},2\n`],
  ['several files', ['x,y\na,1\n', 'x,y\nb,2\n', 'x,y\r\nc,02\r\n']],
  ['bad rows to skip', 'x,y\na,1\nb\nc,2,\nd,3\n', { skipBadRows: true }],
  ['given types', 'x,y,z\n007,1,03/04/2020\n8,0,13/04/2020\n', { types: ['x=integer', 'y=boolean', 'z=date'] }],
  ['a value that breaks a given type', 'x,y\n1,1\nb,2\n', { types: ['x=integer'] }],
  ['given dates that stay ambiguous', 'x,y\n03/04/2020,1\n05/06/2020,2\n', { types: ['x=date'] }],
])('agrees with the reader on %s', async (_, contents, options) => void (await expectSame(contents, options)));

test('a text and a leading zero at line 50,000 make text of their columns, digit for digit', async () => {
  const lines = Array.from({ length: 60_000 }, (_, row) => `${row}.50,${row},${row},"a ""b"""`);
  lines[49_998] = 'none,0123,1.5,c';
  const options = { header: true };
  const { rows } = await outcome(textToParquet, [layoutOf(`a,b,c,d\n${lines.join('\n')}`, options)], options);
  expect([rows.length, rows[1], rows[49_998]]).toEqual([
    60_000,
    { a: '1.50', b: '1', c: 1, d: 'a "b"' },
    { a: 'none', b: '0123', c: 1.5, d: 'c' },
  ]);
});

test('rows keep their order when threads share a file, and in a query with a long IN list', async () => {
  const rows = 200_000;
  const lines = Array.from({ length: rows }, (_, row) => `${row},${row % 2 === 0},${'x'.repeat(50)}\n`);
  const options = { header: true };
  const layout = layoutOf(`n,even,filler\n${lines.join('')}`, options);
  const inOrder = ({ rowCount, columns }) => rowCount === rows && columns[0].values.every((n, row) => n === row);
  await withRun(chooseRunner(3), {}, async (context) => {
    const t = context.scratchFile('.parquet');
    await textToParquet([layout], options, t, context);
    expect(inOrder(await collect(await readParquet([t], context)))).toBe(true);
    const query = 'SELECT n, n % 9 IN (1, 2, 3, 5, 7, 8) FROM t';
    expect(inOrder(await collect(await runSql(query, { t }, context)))).toBe(true);
  });
});

test('times that no type holds stay text, with a warning', async () => {
  const { rows, notes } = await expectSame('n,t\n1,2024-02-27 10:05:09\n2,9999-12-31 23:59:59.9999999\n');
  expect(rows[1].t).toBe('9999-12-31T23:59:59.9999999');
  expect(notes).toEqual([{ level: 'warning', message: expect.stringContaining('"t" is text in Parquet') }]);
});
