import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestTables } from '../../../../engine/pipeline/compare/digest.ts';
import { fromRows } from '../../../../engine/table/from-rows.ts';
import { take } from '../../../../engine/table/take.ts';

const columns = ['number', 'boolean', 'text', 'list'].map((type) => ({ name: type, type }));
const text = fc.constantFrom('', 'a', 'b', 'ab', '"');
const row = fc.record({
  number: fc.constantFrom(null, 0, 1, 0.1, Infinity),
  boolean: fc.constantFrom(null, true, false),
  text: fc.option(text),
  list: fc.array(text, { maxLength: 2 }),
});
const rows = fc.array(row, { minLength: 1, maxLength: 6 });
const digestOf = (someRows) => digestTables({ main: fromRows(columns, someRows) });

test('does not depend on the order of a dictionary, or on its unused texts', () => {
  fc.assert(
    fc.property(rows, rows, (wanted, others) => {
      const places = wanted.map((_, place) => others.length + place);
      const main = take(fromRows(columns, [...others, ...wanted]), places);
      expect(digestTables({ main })).toBe(digestOf(wanted));
    }),
  );
});

test('changes exactly when a cell does', () => {
  fc.assert(
    fc.property(rows, row, fc.nat(), fc.constantFrom(...columns), (before, other, place, { name }) => {
      const at = place % before.length;
      const after = before.with(at, { ...before[at], [name]: other[name] });
      expect(digestOf(after) === digestOf(before)).toBe(isDeepStrictEqual(other[name], before[at][name]));
    }),
    { numRuns: 500 },
  );
});

test('sees the order of rows, and where a list ends', () => {
  expect(digestOf([{ text: 'a' }, { text: 'b' }])).not.toBe(digestOf([{ text: 'b' }, { text: 'a' }]));
  expect(digestOf([{ list: ['a', 'b'] }, { list: [] }])).not.toBe(digestOf([{ list: ['a'] }, { list: ['b'] }]));
});

test('covers every table, in whatever order they are listed', () => {
  const [a, b] = [1, 2].map((number) => fromRows(columns, [{ number }]));
  expect(digestTables({ first: a, second: b })).toBe(digestTables({ second: b, first: a }));
  expect(digestTables({ first: a, second: b })).not.toBe(digestTables({ first: a, second: a }));
});

test('takes equal numbers as equal, whatever their bits', () => {
  const digest = (values) => digestTables({ main: { rowCount: 1, columns: [{ name: 'n', type: 'integer', values }] } });
  expect(digest(Float64Array.of(-0))).toBe(digest(Int32Array.of(0)));
  expect(digest(new Float64Array(BigInt64Array.of(-1n).buffer))).toBe(digest(Float64Array.of(NaN)));
});
