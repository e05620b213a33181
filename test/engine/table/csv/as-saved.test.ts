import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { previewFile } from '../../../../engine/table/preview.ts';
import { analyse } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const rulesOf = (content, options = {}) => analyse('rules', scratch.write(content), options);
const itemsOf = ({ frequencies }) => frequencies.map(({ item, count }) => `${item} ${count}`);

const ROWS = [
  ['město', 'price', 'day', 'paid'],
  ['Plzeň', '1234.5', '2020-03-24', 'true'],
  ['Třebíč', '-2.25', '2020-11-02', 'false'],
  ['Plzeň', '1234.5', '2020-11-02', 'true'],
  ['Děčín', '7', '2020-03-24', 'false'],
  ['Třebíč', '-2.25', '2020-03-24', 'false'],
];
const saved = (separator, cell = (text) => text) =>
  ROWS.map((cells) => `${cells.map(cell).join(separator)}\n`).join('');
const clean = saved(',');
const dated = (spelling) => clean.replace(/(\d{4})-(\d\d)-(\d\d)/g, spelling);
const [header] = clean.split('\n');

test.each([
  ['UTF-16LE without a mark', iconv.encode(clean, 'utf-16le'), 'utf-16le'],
  ['UTF-16BE without a mark', iconv.encode(clean, 'utf-16be'), 'utf-16be'],
  ['UTF-16 with a title and a Ctrl-Z', iconv.encode(`\uFEFFČechy\r\n${clean}\x1A`, 'utf-16le'), 'line 1 skipped'],
  ['Windows-1250', iconv.encode(clean, 'windows-1250'), 'windows-1250'],
  ['mixed line ends', clean.replace('\n', '\r').replace('true\n', 'true\r\n'), 'line 1 is the header'],
  ['decimal commas', saved(';', (text) => text.replace('1234', '1.234').replace(/\.(?=2?5)/, ',')), 'a decimal comma'],
  ['grouped numbers', saved('\t', (text) => text.replace('1234', '1\u00A0234').replace(/^-/, '−')), 'thousands'],
  ['spaces', saved(' '), 'space-separated'],
  ['aligned columns', saved(' ', (text) => text.padStart(11)), 'aligned with spaces'],
  ['a ruler', saved('|').replace('\n', '\n---|---|---|---\n'), 'ruled off'],
  ['a sep= line', `sep=:\n${saved(':')}`, 'line 1 skipped'],
  ['trailing separators', clean.replaceAll('\n', ',\n'), 'trailing separators'],
  ['trailing separators below the header', clean.replace(/e\n/g, 'e,\n'), 'trailing separators'],
  ['titles', `"Sales" by town\nExported, 2020\n\n${saved(';')}`, 'lines 1 to 3 skipped'],
  ['padded titles', `Sales,,,\nYear:,2020,,\n,,,\n${clean}`, 'lines 1 to 3 skipped'],
  ['comments', `# one, two, three, four\n# five\n${clean}`, 'lines 1 to 2 skipped'],
  ['a header as a comment', `# ${clean}`, 'line 1 is the header'],
  ['empty rows', clean.replaceAll('\n', '\n\n'), '6 empty rows left out'],
  ['a repeated header', clean.replace('Děčín', `\uFEFF${header}\nDěčín`), '1 repeat of the header left out'],
  ['single quotes', saved(',', (text) => `'${text}'`), 'single quotes'],
  ['a space before each quote', saved(', ', (text) => `"${text}"`), 'comma-separated'],
  ['d.m.y', dated('$3.$2.$1'), 'the day first in "day"'],
  ['m/d/y', dated('$2/$3/$1'), 'the month first in "day"'],
  ['two-digit years', dated('$3/$2/20'), 'two-digit years'],
  ['capitals', clean.replace(/true|false/g, (word) => word.toUpperCase()), 'truth values in "paid"'],
])('a table saved with %s gives the same rules', async (_, content, note) => {
  const [expected, actual] = [await rulesOf(clean), await rulesOf(content)];
  expect(actual.frequencies).toEqual(expected.frequencies);
  expect(actual.rules).toEqual(expected.rules);
  expect(actual.notes).toContain(note);
});

test.each([
  ['totals', `${clean}Total,2471.5,,\n`, 'though it says "Total"', { skipLast: 1 }],
  ['unlabelled totals', `${clean},2471.5,,\n`, 'holds the sum of "price"', { skipLast: 1 }],
  ['a stray word', `${clean},#DIV/0!,,\n`, 'since it holds "#DIV/0!"', { skipLast: 1 }],
  ['bad rows', `${clean}x,1\n1,2,3,4,5\n`, /line 7: the row has 2 cells.*--skip-bad-rows/, { skipBadRows: true }],
  [
    'one stray separator',
    clean.replace('true\n', 'true,\n'),
    /line 2:.*--trailing-separators/,
    { trailingSeparators: true },
  ],
  ['a full row above the header', `a,1,2020-01-01,true\n${clean}`, 'no header', { skip: 1 }],
])('%s: the message names the cause, and its option mends it', async (_, content, message, options) => {
  expect(await rulesOf(content).then(({ notes }) => notes, String)).toMatch(message);
  expect((await rulesOf(content, options)).frequencies).toEqual((await rulesOf(clean)).frequencies);
});

test.each([
  ['a;b\n1,5;2,25\n', ['a=1.5 1', 'b=2.25 1']],
  ['price\n1,5\n2,25\n', ['price=1.5 1', 'price=2.25 1']],
  ['a,n\n"say \\"hi\\", \\\\",1\n', ['a=say "hi", \\ 1', 'n=1 1']],
  ["'=a,n\n'-x,1\n''@y,1\n'-5,1\n'z,1\n", ["=a='-5 1", "=a='@y 1", "=a='z 1", '=a=-x 1', 'n=1 4']],
  ['home town  n\nNew York   1\nRome       1\n', ['home town=New York 1', 'home town=Rome 1', 'n=1 2']],
  ['colour,n\n#ff0000,1\n', ['colour=#ff0000 1', 'n=1 1']],
  ['# Baskets, by day\n1 2\n2\n1 2 3\n', ['1 2', '2 3', '3 1']],
  ['Shop\n\na,b\nb\na,b,c\nc,a\n', ['a 3', 'b 3', 'c 2']],
  [iconv.encode('a,n\n5 € l’été,1\n', 'windows-1252'), ['a=5 € l’été 1', 'n=1 1']],
])('reads %j', async (content, items) => {
  expect(itemsOf(await rulesOf(content))).toEqual(items);
});

test.each([
  ['Łódź Gdańsk Wrocław', 'windows-1250', false],
  ['España São Málaga', 'windows-1252', false],
  ['crème', 'windows-1252', true],
])('%s is %s', async (words, encoding, doubtful) => {
  const { guesses } = await previewFile(scratch.write(iconv.encode(`a,n\n${words},1\n`, encoding)), {}, 5);
  const guess = guesses.find(({ option }) => option === 'encoding');
  expect([guess.value, !!guess.doubtful]).toEqual([encoding, doubtful]);
});

test.each([1, 60])('finds a code page whose first accent is at line 50,000, in rows of %i letters', async (length) => {
  const text = `a,n\n${`${'x'.repeat(length)},1\n`.repeat(49_998)}Děčín,1\n`;
  const run = await rulesOf(iconv.encode(text, 'windows-1250'));
  expect(itemsOf(run)).toContain('a=Děčín 1');
  expect(run.notes).toContain('windows-1250');
});

test.each([
  ['UTF-32', iconv.encode(clean, 'utf-32le', { addBOM: true }), {}, 'is in UTF-32'],
  ['UTF-32 without a mark', iconv.encode(clean, 'utf-32be'), {}, 'is in UTF-32'],
  ['a late escape', `a,n\n${'x,1\n'.repeat(49_998)}"\\"x",1\n`, {}, /line 50000: .*--escape backslash/],
  ['a long cell', `a,n\nx,1\n${'x'.repeat(1_000_001)},1\n`, {}, 'line 3: a cell is longer than the limit of 1,000,000'],
  ['a misfit', clean, { types: ['price=integer'] }, 'line 2: column "price" holds "1234.5"'],
  ['too many skipped lines', clean, { skip: 9 }, 'no rows left after --skip'],
])('refuses %s', async (_, content, options, message) => {
  await expect(rulesOf(content, options)).rejects.toThrow(message);
});

test('reports skipped rows, and the ambiguous columns of a wide table in one warning', async () => {
  const line = (cell) => `${Array.from({ length: 300 }, (_, at) => cell(at)).join(',')}\n`;
  const text = `${line((at) => `d${at}`)}${line(() => '03/04/2020')}x\n`;
  const { notes } = await rulesOf(text, { skipBadRows: true });
  expect(notes).toContain('1 row with too few or too many cells left out: line 3.');
  expect(notes).toMatch(/"d2" and 297 more \("03\/04\/2020"\)\. .*--date-order dmy/);
  expect(notes.length).toBeLessThan(1500);
});

test('infinite values go to the outer bins', async () => {
  const run = await rulesOf(`a\n-inf\n${Array.from({ length: 20 }, (_, at) => at).join('\n')}\ninf\n`, { bins: 2 });
  expect(run.frequencies.map(({ count }) => count)).toEqual([11, 11]);
});
