import { expect, test } from 'vitest';
import { scratchFolder } from '../../../support/files.ts';
import { readTable, workbook } from '../../../support/formats.ts';

const scratch = scratchFolder();
const read = (bytes, options) => readTable(scratch.write(bytes, 'in.xlsx'), options);
const number = (v, z) => ({ t: 'n', v, z });

test.each([
  [number(0.256, '0%'), 0.256],
  [number(1234.5, '#,##0 "€"'), 1234.5],
  [number(0.1 + 0.2), 0.1 + 0.2],
  [number(42, '00000'), '00042'],
  [number(1234567, '000-00-0000'), '001-23-4567'],
  [number(43894, 'mmm-yy'), '2020-03-04'],
  [number(59, 'm/d/yy'), '1900-02-28'],
  [number(43894.75, 'm/d/yy h:mm'), '2020-03-04T18:00:00'],
  [number(0.5, 'h:mm'), '12:00:00'],
  [number(1.5, '[h]:mm'), '36:00:00'],
  [{ t: 'n', v: 5, f: '1+1' }, 5],
  ['=1+1', '=1+1'],
])('the cell %j is %j', async (cell, value) => {
  expect(
    (
      await read(
        workbook({
          S: [
            ['a', 'b'],
            [cell, 1],
          ],
        }),
      )
    ).rows,
  ).toEqual([{ a: value, b: 1 }]);
});

test.each(['xlsx', 'biff8'])('in %s, dates may count from 1904, and an error is missing', async (type) => {
  const rows = [
    ['a', 'b'],
    [number(42432, 'yyyy-mm-dd'), { t: 'e', v: 7 }],
    [number(0, 'yyyy-mm-dd'), 2],
  ];
  const table = await read(workbook({ S: rows }, type, (book) => (book.Workbook = { WBProps: { date1904: true } })));
  expect(table.rows).toEqual([
    { a: '2020-03-04', b: null },
    { a: '1904-01-01', b: 2 },
  ]);
  expect(table.notes).toContain('1 cell with an error such as #N/A read as missing, the first at B2');
});

test('passes a merged title, empty rows and empty columns, and fills merged cells', async () => {
  const rows = [
    [null, 'Sales in 2020'],
    [],
    [null, 'region', 'shop', 'n'],
    [null, 'North', 'a', 1],
    [null, null, 'b', 2],
    [],
    [null, 'South', 'c', 3],
  ];
  const merges = [
    { s: { r: 0, c: 1 }, e: { r: 0, c: 3 } },
    { s: { r: 3, c: 1 }, e: { r: 4, c: 1 } },
  ];
  const table = await read(workbook({ S: rows }, 'xlsx', (book) => (book.Sheets.S['!merges'] = merges)));
  expect(table.rows.map(Object.values)).toEqual([
    ['North', 'a', 1],
    ['North', 'b', 2],
    ['South', 'c', 3],
  ]);
  expect(table.notes).toContain('line 3 is the header');
});

test.each(['xlsx', 'biff8', 'ods'])('in %s, a sheet is chosen by name or number, or else reported', async (type) => {
  const book = workbook({ Empty: [], Sales: [['a'], [1]], Costs: [['b'], [2]] }, type);
  const { rows, notes } = await read(book);
  expect(rows).toEqual([{ a: 1 }]);
  expect(notes).toContain('pass --sheet with another: "Empty", "Costs"');
  for (const sheet of ['Costs', 'costs', '3']) expect((await read(book, { sheet })).rows).toEqual([{ b: 2 }]);
  await expect(read(book, { sheet: '4' })).rejects.toThrow('has no sheet "4". Give --sheet a number from 1 to 3');
  await expect(read(book, { sheet: 'Empty' })).rejects.toThrow('sheet "Empty" is empty');
});

test('a first sheet of notes is passed over', async () => {
  const book = workbook({
    Notes: [['About'], ['See the next sheet']],
    Data: [
      ['a', 'b'],
      [1, 2],
    ],
  });
  expect((await read(book)).rows).toEqual([{ a: 1, b: 2 }]);
});

test.each([
  ['too large', 24, 2e9, 'more than the limit of 500 MB'],
  ['larger than it says', 24, 10, 'is cut short or damaged'],
  ['changed', 16, 1, 'fails its checksum'],
])('a part that is %s is refused before it is parsed', async (_, field, value, message) => {
  const bytes = workbook({ S: [['a'], [1]] });
  bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + field);
  await expect(read(bytes)).rejects.toThrow(message);
});
