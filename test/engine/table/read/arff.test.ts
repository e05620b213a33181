import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../engine/errors.ts';
import { ArffLine } from '../../../../engine/table/read/arff/line.ts';
import { analyse } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';
import { readTable } from '../../../support/formats.ts';

const scratch = scratchFolder();
const file = (attributes, data) =>
  scratch.write(`@relation r\n${attributes.map((text) => `@attribute ${text}\n`).join('')}@data\n${data}`, 'in.arff');
const counts = async (path, options) => {
  const { itemsets } = await analyse('itemsets', path, { maxSize: 1, minCount: 1, ...options });
  return Object.fromEntries(itemsets.map(({ items, count }) => [items, count]));
};

const SAMPLE = String.raw`% A comment
@RELATION 'the weather'
@ATTRIBUTE 'wind speed' NUMERIC % another
@attribute sky{ clear, 'light rain', "a,b" }
@attribute note string
@attribute seen date "dd/MM/yyyy HH:mm"

@DATA
007, 'light rain', 'it\'s 5%\tso', "03/04/2020 05:06" % and one more
?,"a,b",plain,?,{2.5}
{1 clear, 2 x}
`;

test.each(['\n', '\r\n', '\r'])(
  'reads quotes, escapes, comments, dates and weights, with lines that end %j',
  async (end) => {
    const { rows, notes } = await readTable(scratch.write(SAMPLE.replaceAll('\n', end)));
    expect(rows).toEqual([
      { 'wind speed': 7, sky: 'light rain', note: "it's 5%\tso", seen: '2020-04-03T05:06:00' },
      { 'wind speed': null, sky: 'a,b', note: 'plain', seen: null },
      { 'wind speed': 0, sky: 'clear', note: 'x', seen: null },
    ]);
    expect(notes).toContain('the weights of 1 row are not used');
  },
);

test('what a sparse row leaves out is 0 or the first value, and no item of a basket', async () => {
  const path = file(['n numeric', 'c {no,yes}'], '{0 2}\n{}\n{0 ?,1 yes}\n');
  expect(await counts(path)).toEqual({ 'n=0': 1, 'n=2': 1, 'c=no': 2, 'c=yes': 1 });
  expect(await counts(path, { as: 'baskets' })).toEqual({ 'n=2': 1, 'c=yes': 1 });
});

test('a nominal attribute of numbers is never binned', async () => {
  const codes = Array.from({ length: 20 }, (_, at) => at + 1);
  const items = Object.keys(
    await counts(file([`code {${codes}}`, 'n numeric'], codes.map((code) => `${code},${code}\n`).join(''))),
  );
  expect([items.filter((item) => item.startsWith('code=')).length, items.length]).toEqual([20, 24]);
});

test('a wide sparse file is refused as a table before it is filled out, and read as baskets', async () => {
  const attributes = Array.from({ length: 90_000 }, (_, at) => `w${at} numeric`);
  const path = file(attributes, '{5 1,89999 1}\n'.repeat(50_000));
  await expect(counts(path)).rejects.toThrow('limit of 4,000,000,000 cells. Pass --as baskets');
  expect(await counts(path, { as: 'baskets' })).toEqual({ 'w5=1': 50_000, 'w89999=1': 50_000 });
});

test.each([
  [['a numeric', 'b numeric'], '1,2\n3\n', 'line 6: the row has 1 value for 2 attributes'],
  [['a {x,y}'], 'z\n', '"a" is "z", but is declared as one of "x", "y"'],
  [['a numeric'], 'z\n', 'declared as a number'],
  [['a string'], "'open\n", 'a quote is never closed'],
  [['a numeric'], '{1 1}\n', 'They run from 0 to 0'],
  [['a numeric'], '{0 1,0 2}\n', 'an index twice'],
  [['a relational'], '', 'has the type "relational"'],
])('refuses %j over %j', async (attributes, data, message) => {
  await expect(readTable(file(attributes, data))).rejects.toThrow(message);
});

test('any words come back from quotes', () => {
  const spelled = (word) => `'${word.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`;
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary-ascii' })), (words) => {
      expect(new ArffLine(words.map(spelled).join(' , '), Error).words()).toEqual(words);
    }),
  );
});

test('any damage gives items or a message that names the file', async () => {
  const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(5), fc.constantFrom('', ...'{}\'",%?\\\n @0'));
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const text = edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), SAMPLE);
      const outcome = await counts(scratch.write(text, 'any.arff'), { inputFormat: 'arff' }).catch((error) => error);
      if (!(outcome instanceof Error)) return;
      expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message).toContain('any.arff');
    }),
    { numRuns: 400 },
  );
});
