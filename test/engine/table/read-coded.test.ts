import { describe, expect, test } from 'vitest';
import { decodeTable } from '../../../engine/table/coded/decode.ts';
import { readContents } from '../../../engine/table/read/door.ts';
import { toRows } from '../../../engine/table/table.ts';
import { inlineContext } from '../../support/analysis.ts';
import { scratchFolder } from '../../support/files.ts';

const scratch = scratchFolder();

describe.each(['tuned', 'general'])('the %s reader', (reader) => {
  const read = async (text, options = {}) => {
    const { table } = await readContents([scratch.write(text, 'in.csv')], options, inlineContext(), reader);
    return toRows(decodeTable(table));
  };

  // prettier-ignore
  test.each([
    ['a 0/1 table with no header', '1,0\n0,1\n', {}, [{ c1: 1, c2: 0 }, { c1: 0, c2: 1 }]],
    ['a header of years', '2019,2020,2021\n1,0,1\n', {}, [{ 2019: 1, 2020: 0, 2021: 1 }]],
    ['a header of years after a name', 'town,2019,2020\nA,5,7\n', {}, [{ town: 'A', 2019: 5, 2020: 7 }]],
    ['a header of column numbers', '0,1,2\n1,0,1\n0,1,1\n', {}, [{ 0: 1, 1: 0, 2: 1 }, { 0: 0, 1: 1, 2: 1 }]],
    ['a stray 2 on line 1', '1,2,0\n1,0,0\n', {}, [{ c1: 1, c2: 2, c3: 0 }, { c1: 1, c2: 0, c3: 0 }]],
    ['categories with no header', 'p,x\np,y\n', {}, [{ c1: 'p', c2: 'x' }, { c1: 'p', c2: 'y' }]],
    ['--header', 'p,x\np,y\n', { header: true }, [{ p: 'p', x: 'y' }]],
    ['--no-header', 'a\n1\n', { header: false }, [{ c1: 'a' }, { c1: '1' }]],
    ['a byte-order mark', '\uFEFFa,b\n1,0\n', {}, [{ a: 1, b: 0 }]],
    ['UTF-16', Buffer.from('\uFEFFč\tb\r\n1\t0\r\n', 'utf16le'), {}, [{ č: 1, b: 0 }]],
    ['a named code page', Buffer.from([0xe8, 10, 49, 10]), { encoding: 'windows-1250' }, [{ č: 1 }]],
    ['semicolons', 'a;b\nx,y;1\n', {}, [{ a: 'x,y', b: 1 }]],
    ['bare carriage returns', 'a,b\r1,0\r0,1', {}, [{ a: 1, b: 0 }, { a: 0, b: 1 }]],
    ['empty rows', '\n\na,b\n\n1,0\n,\n', {}, [{ a: 1, b: 0 }]],
    ['a header of two lines', '"a\nb",c\n1,0\n', {}, [{ 'a\nb': 1, c: 0 }]],
    ['repeated and empty names', 'a,a,,a_2\n1,2,3,4\n', {}, [{ a: 1, a_3: 2, c3: 3, a_2: 4 }]],
    ['NA among regions and among numbers', 'r,n\nEU,1\nNA,NA\n?,2\n', {}, [{ r: 'EU', n: 1 }, { r: 'NA', n: null }, { r: null, n: 2 }]],
    ['--missing=', 'r,n\n?,1\n,2\n', { missing: [] }, [{ r: '?', n: 1 }, { r: null, n: 2 }]],
    ['--missing 0', 'a\n0\n1\n', { missing: ['0'] }, [{ a: null }, { a: 1 }]],
    ['identifiers', 'a,b\n0012345678901234567890,12345678901234567\n', {}, [{ a: '0012345678901234567890', b: '12345678901234567' }]],
    ['truth values in any case', 'n,a,b\n1,TRUE,yes\n2,false,NO\n', {}, [{ n: 1, a: true, b: true }, { n: 2, a: false, b: false }]],
  ])('reads %s', async (_, text, options, rows) => {
    expect(await read(text, options)).toEqual(rows);
  });

  const deep = (line) => `a,b\n${'1,0\n'.repeat(49_998)}${line}\n0,1\n`;

  test.each([
    ['2,0', { a: '2', b: '0' }],
    ['x,0', { a: 'x', b: '0' }],
    ['"1,""5",0', { a: '1,"5', b: '0' }],
    ['"x\ny",0', { a: 'x\ny', b: '0' }],
  ])('reads %j at line 50,000', async (line, row) => {
    const rows = (await read(deep(line))).map(({ a, b }) => ({ a: String(a), b: String(b) }));
    expect(rows.slice(49_997)).toEqual([{ a: '1', b: '0' }, row, { a: '0', b: '1' }]);
  });

  test.each([
    ['', 'in.csv is empty'],
    ['\n \r\n', 'in.csv is empty'],
    [Buffer.from([0x7f, 69, 76, 70, 2, 1, 1, 0, 0]), 'in.csv is a binary file'],
    ['a,b\n1,0\n1\n0,1\n', 'in.csv, line 3: the row has 1 cell, but the header has 2'],
    ['a,b\n"x\ny",0\n\n1,0,1\n', 'in.csv, line 5: the row has 3 cells, but the header has 2'],
    [deep('1,0,1'), 'line 50000: the row has 3 cells'],
    [deep('"1,0'), 'line 50000: a cell opens with a quote that is not closed'],
    [deep('"1"x,0'), 'line 50000: a cell opens with a quote that is not closed'],
    [deep('1,\0'), 'line 50000: there is a zero byte'],
    [`${'a,'.repeat(100_000)}a\n`, '100,001 columns are more than the limit of 100,000'],
  ])('refuses bad input %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('names the line of a byte that is not in the encoding', async () => {
    const text = Buffer.from(deep('\xe8,0'), 'latin1');
    await expect(read(text, { encoding: 'utf-8' })).rejects.toThrow(
      /line 50000: the text is not valid utf-8.*--encoding/,
    );
  });
});
