import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinBaskets } from '../../../../engine/table/baskets/join-baskets.ts';
import { parseBaskets, scanBaskets } from '../../../../engine/table/baskets/read-baskets.ts';
import { chooseForm } from '../../../../engine/table/form/choose-form.ts';
import { readContents } from '../../../../engine/table/read/door.ts';
import { csv, inlineContext } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const layoutOf = (text, options) => chooseForm(scratch.write(text, 'in.csv'), options).layout;
const rowsOf = ({ rowCount, items, offsets, codes }) =>
  Array.from({ length: rowCount }, (_, row) =>
    Array.from(codes.subarray(offsets[row], offsets[row + 1]), (code) => items[code]),
  );

async function read(text, options, reader = 'tuned') {
  const context = inlineContext();
  const { baskets } = await readContents([scratch.write(text, 'in.csv')], options, context, reader);
  return { ...baskets, rows: rowsOf(baskets), notes: context.notes.map(({ message }) => message).join('\n') };
}

// prettier-ignore
test.each([
  ['a repeated item', 'a,a,b\na\n', {}, [['a', 'b'], ['a']]],
  ['spaces round a field', 'cream cheese ,milk\n cream cheese\n', {}, [['cream cheese', 'milk'], ['cream cheese']]],
  ['runs of spaces and trailing ones', '1  2 3 \r\n 2 10\r\n', {}, [['1', '2', '3'], ['2', '10']]],
  ['padding and empty lines', 'a,b,\n,,\n\nb,,\n', {}, [['a', 'b'], ['b']]],
  ['semicolons after a basket of one', 'a\nb;c, d\na;b\n', {}, [['a'], ['b', 'c, d'], ['a', 'b']]],
  ['a given separator', 'a+b\nb', { separator: '+' }, [['a', 'b'], ['b']]],
  ['quotes', '"a,b",c\n"x\ny"\n', {}, [['a,b', 'c'], ['x\ny']]],
  ['a header', 'first,second\na,b\n', { header: true }, [['a', 'b']]],
  ['missing markers', '?,NA\n?\n', {}, [['NA'], []]],
  ['--missing=', '?,a\n', { missing: [] }, [['?', 'a']]],
  ['numbers as they are written', '1,01,1.0\n', {}, [['1', '01', '1.0']]],
  ['UTF-16', Buffer.from('\uFEFFč\tb\r\nb\r\n', 'utf16le'), {}, [['č', 'b'], ['b']]],
])('reads baskets with %s', async (_, text, options, rows) => {
  for (const reader of ['tuned', 'general']) {
    expect((await read(text, { as: 'baskets', ...options }, reader)).rows).toEqual(rows);
  }
});

test('orders whole numbers by size, counts an item once a basket, and reports empty lines', async () => {
  const { items, counts, notes } = await read('10 9 9\n\n9 100\n', { as: 'baskets' });
  expect([items, [...counts]]).toEqual([
    ['9', '10', '100'],
    [2, 1, 1],
  ]);
  expect(notes).toContain('1 empty line left out');
});

test.each([',', ';', ' '])('finds the separator %j after 600,000 baskets of one item', async (separator) => {
  const { items } = await read(`${'a\n'.repeat(600_000)}b${separator}c\n`, { as: 'baskets' });
  expect(items).toEqual(['a', 'b', 'c']);
});

test('names the line of a quote that is never closed', async () => {
  const text = `${'a,b\n'.repeat(49_999)}"a,b\nc\n`;
  await expect(read(text, { as: 'baskets' })).rejects.toThrow('line 50000: a cell opens with a quote');
});

test('the byte scan agrees with the general reader, whatever the ranges', async () => {
  const usual = fc.constantFrom('1', '10', '', ' ', 'a', ' a ', 'é', '?', '"a"', '""', '"a, b"', '"a""b"', 'a"b');
  const odd = fc.constantFrom('"a\nb"', '"a" ', '"a"b', '"', '\r', '\t');
  const field = fc.oneof({ weight: 60, arbitrary: usual }, { weight: 1, arbitrary: odd });
  const lines = fc.array(fc.tuple(fc.array(field, { maxLength: 5 }), fc.constantFrom('\n', '\r\n')), { maxLength: 10 });
  const blankRowsOf = (blocks) => blocks.reduce((sum, block) => sum + block.blankRows, 0);
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(lines, fc.constantFrom(',', ' ', '\t'), fc.nat(60), async (rows, separator, bytes) => {
      const text = `a\n${rows.map(([fields, end]) => fields.join(separator) + end).join('')}`;
      const source = layoutOf(bytes % 2 ? text : text.replace(/\r?\n$/, ''), { as: 'baskets', separator });
      const scanned = await scanBaskets(source, inlineContext(), bytes + 1);
      if (!scanned) return;
      const parsed = await parseBaskets(source, inlineContext());
      expect(joinBaskets(scanned, {})).toEqual(joinBaskets(parsed, {}));
      expect(blankRowsOf(scanned)).toBe(blankRowsOf(parsed));
      compared++;
    }),
    { numRuns: 600 },
  );
  expect(compared).toBeGreaterThan(300);
});

// prettier-ignore
test.each([
  ['no header', 'T1,a\nT2,b\nT2,a\n', {}, [['a'], ['b', 'a']]],
  ['a header', 'who,what\n1,a\n2,b\n1,b\n1,a\n', {}, [['a', 'b'], ['b']]],
  ['the item first', 'Product,Order ID\na,1\nb,1\n', {}, [['a', 'b']]],
  ['known names among others', 'quantity,order_id,product\n5,1,a\n6,1,b\n', {}, [['a', 'b']]],
  ['named columns', 'n,x,y\n5,a,k\n6,b,k\n', { basketColumn: 'y', itemColumn: 'x' }, [['a', 'b']]],
  ['numbers as they are written', '1,1.10\n1,1.1\n01,1.1\n', {}, [['1.10', '1.1'], ['1.1']]],
  ['only zeros and ones', '0,1\n1,1\n', {}, [['1'], ['1']]],
  ['a missing item', '1,a\n2,\n1,?\n', {}, [['a'], []]],
])('reads pairs with %s', async (_, text, options, rows) => {
  expect((await read(text, { as: 'pairs', ...options })).rows).toEqual(rows);
});

test('warns of pairs with no basket, and keeps no item of theirs', async () => {
  const { items, notes } = await read('order,item\n1,a\n,b\n', { as: 'pairs' });
  expect(items).toEqual(['a']);
  expect(notes).toContain('1 line with no basket in "order" left out');
});

test.each([
  ['a\n1\n', {}, 'has one column, but pairs need a basket and an item'],
  ['x,y,z\n1,2,3\n', {}, '--basket-column and --item-column: "x", "y", "z"'],
  ['x,y\n1,2\n', { itemColumn: 'z' }, '--item-column "z" is not a column'],
  ['x,y\n1,2\n', { basketColumn: 'x', itemColumn: 'x' }, 'are both "x"'],
  ['order,item\n1,a\n2\n', {}, 'line 3: the row has 1 cell'],
])('refuses the pairs %j with %j', async (text, options, message) => {
  await expect(read(text, { as: 'pairs', ...options })).rejects.toThrow(message);
});

test('pairs in any order give the baskets that grouping them gives', async () => {
  const pairs = fc.array(fc.tuple(fc.nat(6), fc.constantFrom(...'abcde')), { minLength: 1, maxLength: 40 });
  await fc.assert(
    fc.asyncProperty(pairs, fc.constantFrom('tuned', 'general'), async (lines, reader) => {
      const groups = new Map();
      for (const [basket, item] of lines) groups.set(basket, new Set(groups.get(basket)).add(item));
      const { rows } = await read(csv(lines), { as: 'pairs', header: false }, reader);
      expect(rows).toEqual([...groups.values()].map((items) => [...items]));
    }),
  );
});
