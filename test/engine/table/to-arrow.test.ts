import { expect, test } from 'vitest';
import { columnOf, fromRows } from '../../../engine/table/from-rows.ts';
import { take } from '../../../engine/table/take.ts';
import { toArrow } from '../../../engine/table/to-arrow.ts';
import { decodePage } from '../../../renderer/client/decode-page.ts';

const columns = ['integer', 'number', 'boolean', 'text', 'list'].map((type) => ({ name: type, type }));

test('every type, and every missing value, reaches the page', () => {
  const rows = [
    { integer: 2 ** 40, number: Infinity, boolean: false, text: 'õun', list: ['a', 'b'] },
    { integer: null, number: null, boolean: null, text: null, list: [] },
    { integer: -1, number: 0.1, boolean: true, text: '', list: [''] },
  ];
  expect(decodePage(toArrow(fromRows(columns, rows)))).toEqual(rows.map(Object.values));
  expect(decodePage(toArrow(fromRows(columns, [])))).toEqual([]);
});

test('a page leaves the rest of the dictionary behind', () => {
  const texts = Array.from({ length: 50_000 }, (_, row) => `text ${row}`);
  const page = toArrow(take({ rowCount: texts.length, columns: [columnOf('x', 'text', texts)] }, [7]));
  expect(decodePage(page)).toEqual([['text 7']]);
  expect(page.length).toBeLessThan(1000);
});
