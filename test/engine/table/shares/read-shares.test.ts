import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeTable } from '../../../../engine/table/coded/decode.ts';
import { readContents } from '../../../../engine/table/read/door.ts';
import { resolveInputs } from '../../../../engine/table/read/inputs.ts';
import { listFiles } from '../../../../engine/table/shares/list-files.ts';
import { readShares } from '../../../../engine/table/shares/read-shares.ts';
import { typedTable, typeShares } from '../../../../engine/table/shares/typed-shares.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { put } from '../../../support/archives.ts';
import { csv, inlineContext } from '../../../support/analysis.ts';
import { withStandIn } from '../../../support/cluster.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const asTask = (work) => ({ prepare: (shared) => (value) => work(value, shared) });

const read = (texts, options = {}, shareLines = 3) =>
  withStandIn(shareLines, async (cluster, context) => {
    const input = await readShares(
      texts.map((text, at) => scratch.write(text, `${at + 1}.csv`)),
      options,
      cluster,
      context,
    );
    const rows = await cluster.aggregate(input.shares, {
      task: asTask((share, typing) => toRows(typedTable(share, typing))),
      merge: asTask((lists) => lists.flat()),
      shared: await typeShares(input, cluster, context),
    });
    return { rows, notes: context.notes.map(({ message }) => message).join('\n') };
  });

test('shares have the cells and the types that the whole table has', async () => {
  const kinds = [
    ['1', '007', '1.5', 'NA', ''],
    ['1,234', '2,5', '7'],
    ['03/04/2020', '13/04/2020', '?'],
    ['true', 'false', 'x', '0'],
  ];
  const rows = fc.array(fc.tuple(...kinds.map((texts) => fc.constantFrom(...texts))), { minLength: 1, maxLength: 9 });
  await fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 1, max: 4 }), async (cells, shareLines) => {
      const text = [[...'abcd'], ...cells].map((row) => `${row.join(';')}\n`).join('');
      const options = { as: 'table', header: true, separator: ';' };
      const { table } = await readContents([scratch.write(text, 'whole.csv')], options, inlineContext());
      expect((await read([text], options, shareLines)).rows).toEqual(toRows(decodeTable(table)));
    }),
    { numRuns: 25 },
  );
});

const numbered = (rows, cellOf) => Array.from({ length: rows }, (_, row) => `r${row},${cellOf(row)}\n`).join('');

test.each([
  ['says "Total"', `${numbered(30, (row) => row)}Total,9\n`],
  ['holds the sum of "n"', `${numbered(30, (row) => row + 1)},465\n`],
  ['"1.17" and "1.170" are one value', numbered(30, (row) => (row < 29 ? `1.${2 * row + 1}` : '1.170'))],
  ['"12e3" becomes 12000', numbered(30, (row) => (row === 25 ? '12e3' : row))],
  ['is rounded to', numbered(30, (row) => (row === 25 ? '0.12345678901234567890123' : `${row}.5`))],
  ['since it holds "oops"', numbered(30, (row) => (row === 0 ? 'oops' : `${row}.5`))],
  ['since it holds "maybe"', numbered(30, (row) => (row === 20 ? 'maybe' : row % 2 === 0))],
  ['', `Total,1\n${numbered(30, (row) => (row % 3 ? row % 2 === 0 : 'maybe'))}Total,true\n`],
])('shares warn as one machine does: %s', async (warning, rows) => {
  const options = { as: 'table', header: true };
  const context = inlineContext();
  await readContents([scratch.write(`name,n\n${rows}`, '1.csv')], options, context);
  const here = context.notes.map(({ message }) => message).join('\n');
  expect(here).toContain(warning);
  const { notes } = await read([`name,n\n${rows}`], options, 4);
  const warningsIn = (text) => text.split('\n').filter((line) => line.includes('is wrong'));
  expect(warningsIn(notes)).toEqual(warningsIn(here.replace('pass --skip-last 1', 'remove that line')));
});

const table = (rows) => csv([['name', 'n'], ...Array.from({ length: rows }, (_, row) => [`r${row}`, row])]);

test('each file has its own titles, mark and header', async () => {
  const { rows } = await read([`\uFEFFsep=,\n${table(4)}`, table(2).trimEnd()]);
  expect(rows.map(({ n }) => n)).toEqual([0, 1, 2, 3, 0, 1]);
});

test('a folder gives the files and the notes that it gives on one machine, and no named file is passed over', async () => {
  const names = ['y=1/part-10.csv', 'y=1/part-2.csv', '_temporary/0/part-3.csv', '_SUCCESS', '.a.crc', 'README.md'];
  for (const name of names) put(scratch.path(`all/${name}`), table(1));
  put(scratch.path('all/empty.csv'), '');
  const listed = (...inputs) =>
    withStandIn(1, async (cluster, context) => {
      const files = await listFiles(
        inputs.map((name) => scratch.path(name)),
        cluster,
        context,
      );
      return [files.map(({ name }) => name), context.notes];
    });
  const here = inlineContext();
  expect(await listed('all')).toEqual([await resolveInputs([scratch.path('all')], here), here.notes]);
  await expect(listed('all/_SUCCESS')).rejects.toThrow(/cannot read .*_SUCCESS, .* Rename the file/);
  await expect(listed('all', `all/${names[0]}`)).rejects.toThrow('part-10.csv is named twice');
});

test('a doubt about a column is told, as on one machine', async () => {
  const { notes } = await read(['name,day\na,01/02/2020\nb,03/04/2020\nc,05/06/2020\nd,07/08/2020\n']);
  expect(notes).toContain('pass --date-order dmy');
});

test('a bad row is named by its file and its line in that file', async () => {
  const texts = [table(8), `${table(10)}x\nr,1\ny\n`];
  await expect(read(texts)).rejects.toThrow(/2\.csv, line 12: the row has 1 cell/);
  expect((await read(texts, { skipBadRows: true })).notes).toContain(
    '2.csv: 2 rows with too few or too many cells left out: lines 12, 14.',
  );
});

test('a quoted line break is read within a share, and refused across two', async () => {
  const text = 'name,n\n"a\r\nb",1\nc,2\n';
  expect((await read([text], {}, 3)).rows[0].name).toBe('a\r\nb');
  await expect(read([text], { skipBadRows: true }, 2)).rejects.toThrow(
    /line 2: .* Spark has split it\. Make it Parquet/,
  );
});

test.each([
  [[Buffer.from(`\uFEFF${table(3)}`, 'utf16le')], {}, /1\.csv is in utf-16le, which Spark cannot split/],
  [['[{"a":1}]'], {}, /1\.csv is read as json, which Spark cannot split\. Make it Parquet/],
  [[table(3)], { skipLast: 1 }, /--skip-last does not work on Spark/],
  [[Buffer.from('name,n\ncafé crème,1\n', 'latin1'), `${table(9)}café,1\n`], {}, /2\.csv is in UTF-8 and .*1\.csv in /],
  [[table(3), ''], {}, /2\.csv is empty/],
  [[table(3), 'n,name\n1,a\n'], {}, /2\.csv seems to have another order of columns/],
  [[table(3), 'name,m\na,1\n'], {}, /2\.csv has other columns than .*1\.csv: it lacks "n"/],
  [[table(3), 'name;n\na;1\n'], {}, /another separator .* --separator/],
])('what a split by lines would misread is refused (%#)', async (texts, options, message) => {
  await expect(read(texts, options)).rejects.toThrow(message);
});
