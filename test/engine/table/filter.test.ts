import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filterRows } from '../../../engine/table/filter.ts';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { suggest } from '../../../engine/table/suggest.ts';

const columns = [
  { name: 'if', type: 'list' },
  { name: 'then', type: 'text' },
  { name: 'lift', type: 'number' },
] as const;
const item = fc.constantFrom('a=1', 'a=10', 'ab=1', 'Whole milk', 'a');
const name = fc.constantFrom('a', 'a=1', 'ab', 'milk', 'Whole milk');
const range = fc.record({ min: fc.nat(3), max: fc.nat(3) }, { requiredKeys: [] });
const anyRows = fc.array(
  fc.record({ if: fc.uniqueArray(item), then: fc.option(item), lift: fc.constantFrom(0, 1, 2.5, Infinity, null) }),
);
const anyFilter = fc.record(
  {
    search: fc.constantFrom('', 'MILK', 'milk =1', 'a=1 b', 'x'),
    item: name,
    items: fc.record({ if: name, then: name }, { requiredKeys: [] }),
    ranges: fc.record({ if: range, lift: range }, { requiredKeys: [] }),
  },
  { requiredKeys: [] },
);

function passes(row, { search = '', item, items = {}, ranges = {} }) {
  const texts = (...names) => names.flatMap((name) => row[name] ?? []);
  const has = (texts, name) => texts.some((text) => text === name || text.split('=')[0] === name);
  const size = (name) => row[name]?.length ?? row[name] ?? NaN;
  const words = search.toLowerCase().replace(' =', '=').split(' ').filter(Boolean);
  return (
    words.every((word) => texts('if', 'then').some((text) => text.toLowerCase().includes(word))) &&
    (!item || has(texts('if', 'then'), item)) &&
    Object.entries(items).every(([column, name]) => has(texts(column), name)) &&
    Object.entries(ranges).every(([column, { min = 0, max = Infinity }]) => size(column) >= min && size(column) <= max)
  );
}

test('keeps the rows that a plain filter keeps, in the order given', () => {
  fc.assert(
    fc.property(anyRows, anyFilter, (rows, filter) => {
      const order = [...rows.keys()].reverse();
      const kept = filterRows(fromRows(columns, rows), filter, Int32Array.from(order));
      expect([...kept]).toEqual(order.filter((row) => passes(rows[row], filter)));
    }),
    { numRuns: 500 },
  );
});

const table = fromRows(columns, [
  { if: ['b=1'], then: 'c=1' },
  { if: ['a=1', 'b=1'], then: 'a=2' },
]);

test.each([
  [{ ranges: { lit: {} } }, 'There is no column "lit" to filter by'],
  [{ ranges: { then: { min: 1 } } }, '"then" holds no numbers'],
  [{ items: { lift: 'a' } }, '"lift" holds no text'],
])('refuses %j', (filter, message) => {
  expect(() => filterRows(table, filter, Int32Array.of(0, 1))).toThrow(message);
});

test('suggests the commonest texts that hold what was typed', () => {
  expect(suggest(table, undefined, '= 1', 2)).toEqual(['b=1', 'a=1']);
  expect(suggest(table, 'then', 'A', 5)).toEqual(['a=2']);
});
