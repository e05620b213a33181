import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../engine/errors.ts';
import { JsonCursor } from '../../../../engine/table/read/json/cursor.ts';
import { analyse } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';
import { readTable } from '../../../support/formats.ts';

const scratch = scratchFolder();
const read = (text, options) => readTable(scratch.write(text, 'in.json'), options);

// prettier-ignore
test.each([
  ['nested fields', '[{"id":1,"u":{"a":{"city":"X"}}},{"id":2,"u":null}]', {}, [{ id: 1, 'u.a.city': 'X' }, { id: 2, 'u.a.city': null }]],
  ['picked fields', '[{"id":1,"u":{"a":2,"b":{"c":3}},"z":4}]', { fields: ['u.b', 'id'] }, [{ id: 1, 'u.b.c': 3 }]],
  ['long whole numbers', '{"n":9007199254740993}\n{"n":1}', {}, [{ n: '9007199254740993' }, { n: '1' }]],
  ['lists', '{"t":["007","a & b"],"o":[{"s":1},{"s":2}]}\n{"t":"c","o":[]}', {}, [{ t: ['007', 'a & b'], 'o.s': ['1', '2'] }, { t: ['c'], 'o.s': [] }]],
  ['lists in lists', '[{"id":1,"p":[[1,2],[3]]}]', {}, [{ id: 1, p: ['[1,2]', '[3]'] }]],
  ['escapes', '[{"a":"q\\"\\n,\\u00e9"}]', {}, [{ a: 'q"\n,é' }]],
  ["Python's NaN", '[{"a":NaN,"b":1},{"a":2.5,"b":1}]', {}, [{ a: null, b: 1 }, { a: 2.5, b: 1 }]],
  ['a dotted key beside a path', '[{"a.b":1,"a":{"b":2}}]', {}, [{ 'a.b': 1, 'a.b_2': 2 }]],
  ['columns beside arrays', '{"columns":["x","y"],"index":[0],"data":[[1,2]]}', {}, [{ x: 1, y: 2 }]],
  ['chosen records on many pages', '{"a":[{"x":1}],"b":{"c":[{"y":2}]}}\n{"b":{"c":[{"y":3}]}}', { records: 'b.c' }, [{ y: 2 }, { y: 3 }]],
  ['a code page', Buffer.from('[{"a":"5 \x80"}]', 'latin1'), { encoding: 'windows-1252' }, [{ a: '5 €' }]],
  ['one object', '{"a":1,"b":"x"}', {}, [{ a: 1, b: 'x' }]],
  ['numbers beside text with decimal commas', '[{"n":1.234,"t":"1,5"}]', { decimal: 'comma' }, [{ n: 1.234, t: 1.5 }]],
  ['a number that looks like thousands', '[{"n":1.234,"t":"1,5"}]', {}, [{ n: 1.234, t: '1,5' }]],
])('reads %s', async (_, text, options, rows) => {
  expect((await read(text, options)).rows).toEqual(rows);
});

test('a field may first appear late, or in a later file', async () => {
  const early = scratch.write(`${'{"a":1}\n'.repeat(5000)}{"a":2,"b":"late"}\n`);
  const { rows } = await readTable([early, scratch.write('{"c":true}\n{"c":false}\n')]);
  expect([rows[0], rows[5000], rows[5001]]).toEqual([
    { a: 1, b: null, c: null },
    { a: 2, b: 'late', c: null },
    { a: null, b: null, c: true },
  ]);
});

test('of several arrays the longest is read, with a warning', async () => {
  const { rows, notes } = await read('{"links":[{"h":1}],"rows":[{"x":1},{"x":2}]}');
  expect(rows).toEqual([{ x: 1 }, { x: 2 }]);
  expect(notes).toContain('pass --records with another: "links"');
});

test.each([
  ['[["a","b"],["a","b","c"],["a"]]', {}],
  ['["a","b"]\n["a","b","c"]\n["a"]\n', {}],
  ['{"id":1,"l":["a","b"]}\n{"id":2,"l":["a","b","c"]}\n{"id":3,"l":["a"]}', {}],
  ['[{"x":1,"m":[1],"l":["a","b"]},{"l":["b","a","a"]},{"l":["a","c"]}]', { itemColumn: 'l' }],
])('%s is baskets', async (text, options) => {
  const { itemsets } = await analyse('itemsets', scratch.write(text), { ...options, minCount: 2, kind: 'maximal' });
  expect(itemsets).toMatchObject([{ items: ['a', 'b'], count: 2, support: 2 / 3 }]);
});

// prettier-ignore
test.each([
  ['a missing comma', '[{"a":1},\n{"a":2}\n{"a":3}]', {}, 'line 3: JSON needs a comma or ] here'],
  ['a bare word', '{"a":1}\n{"a":yes}\n', {}, 'line 2: JSON needs a value here, not "yes}"'],
  ['an open string', '{"a":1}\n{"a":"x}\n{"a":2}', {}, 'line 2: a string holds a line end'],
  ['a repeated key', '[{"a":1,"a":2}]', {}, 'an object has "a" twice'],
  ['mixed records', '[{"a":1},\n[1]]', {}, 'line 2: the record is an array, but the first is an object'],
  ['no records', '[]', {}, 'holds no records'],
  ['columns as objects', '{"a":{"0":1},"b":{"0":2}}', {}, 'orient="records"'],
  ['a wrong --records', '{"data":[{"a":1}]}', { records: 'rows' }, 'there is no array at "rows"'],
  ['a wrong --fields', '[{"a":1}]', { fields: ['b'] }, '--fields names "b"'],
  ['deep nesting', `[{"a":${'['.repeat(1e6)}`, {}, 'deeper than the limit of 64 levels'],
  ['a vast string', `[{"a":"${'x'.repeat(2e7)}"}]`, {}, 'longer than the limit of 16,000,000 characters'],
  ['too many fields', `[{${Array.from({ length: 100_001 }, (_, at) => `"k${at}":1`)}}]`, {}, 'limit of 100,000 fields'],
])('refuses %s', async (_, text, options, message) => {
  await expect(read(text, options)).rejects.toThrow(message);
});

function parsed(text, size) {
  let at = 0;
  const cursor = new JsonCursor('in', { next: () => (at < text.length ? text.slice(at, (at += size)) : undefined) });
  const value = cursor.compact();
  if (cursor.peek() !== '') throw new InputError('More follows.');
  return JSON.parse(value);
}

test('the cursor accepts and refuses what JSON.parse does, wherever the chunks end', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'{}[]",:\\\n -.e0u'));
  fc.assert(
    fc.property(
      fc.json({ maxDepth: 4, stringUnit: 'binary' }),
      fc.array(edit, { maxLength: 2 }),
      fc.nat(8),
      (json, edits, size) => {
        const text = edits.reduce(
          (text, [at, cut, put]) => text.slice(0, at % json.length) + put + text.slice((at % json.length) + cut),
          json,
        );
        let expected;
        try {
          expected = JSON.parse(text);
        } catch {
          expect(() => parsed(text, size + 1)).toThrow(InputError);
          return;
        }
        expect(JSON.stringify(parsed(text, size + 1))).toBe(JSON.stringify(expected));
      },
    ),
    { numRuns: 3000 },
  );
});

test('any JSON gives items or a message', async () => {
  const records = fc.array(
    fc.dictionary(fc.constantFrom('a', 'b', '', 'a.b', ' a', '__proto__'), fc.jsonValue({ maxDepth: 2 })),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.json({ maxDepth: 3 }),
        records.map((value) => JSON.stringify(value)),
      ),
      async (text) => {
        const outcome = await analyse('itemsets', scratch.write(text, 'any.json'), {
          maxSize: 1,
          minCount: 1,
          inputFormat: 'json',
        }).catch((error) => error);
        if (!(outcome instanceof Error)) return;
        expect(outcome).toBeInstanceOf(InputError);
        expect(outcome.message).toContain('any.json');
      },
    ),
    { numRuns: 200 },
  );
});
