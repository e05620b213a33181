import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnOf, fromRows } from '../../../engine/table/from-rows.ts';
import { sortedRows } from '../../../engine/table/sort.ts';

const byValue = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byItems = (a, b) => byValue(a.join(' '), b.join(' '));
const word = fc.stringMatching(/^[a-c]{1,2}$/);
const awkward = fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity, Number.MIN_VALUE);

test.each([
  ['number', fc.option(fc.oneof(fc.double({ noNaN: true }), awkward)), byValue],
  ['integer', fc.option(fc.integer({ min: -5, max: 5 })), byValue],
  ['boolean', fc.option(fc.boolean()), byValue],
  ['text', fc.option(word), byValue],
  ['list', fc.array(word, { maxLength: 3 }), byItems],
])('a %s column sorts as a stable comparison sort does, missing values last', (type, cell, compare) => {
  fc.assert(
    fc.property(fc.array(cell, { size: 'medium' }), fc.boolean(), (cells, descending) => {
      const rows = [...cells.keys()];
      const present = rows.filter((row) => cells[row] !== null);
      present.sort((a, b) => compare(cells[a], cells[b]) * (descending ? -1 : 1));
      const expected = [...present, ...rows.filter((row) => cells[row] === null)];
      expect([...sortedRows(columnOf('x', type, cells), descending)]).toEqual(expected);
    }),
    { numRuns: 60 },
  );
});

test('numbers inside texts sort by their value', () => {
  expect([...sortedRows(columnOf('x', 'text', ['c10=1', 'c2=1', 'C3=0']))]).toEqual([1, 2, 0]);
});

test('exact decimals sort by their value, though they are held as text', () => {
  const amounts = ['1.5', '-2.00', '1.25', '-10.00', '10.00', '-9007199254740992', '-9007199254740993'].map(
    (amount) => ({ amount }),
  );
  const [column] = fromRows([{ name: 'amount', type: 'text', holds: 'decimal' }], amounts).columns;
  expect([...sortedRows(column)]).toEqual([6, 5, 3, 1, 2, 0, 4]);
});
