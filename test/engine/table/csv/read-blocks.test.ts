import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinBlocks } from '../../../../engine/table/coded/coded-table.ts';
import { decodeTable } from '../../../../engine/table/coded/decode.ts';
import { sampleText, tableLayout } from '../../../../engine/table/csv/layout.ts';
import { parseBlocks, scanBlocks } from '../../../../engine/table/csv/read-blocks.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { csv, inlineContext } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const options = { header: false, separator: ',', encoding: 'utf-8' };
const layoutOf = (text) => tableLayout(sampleText(scratch.write(text, 'scan.csv'), options), options);
const cellsOf = (layout, blocks) => toRows(decodeTable(joinBlocks(layout.names, blocks, {}))).map(Object.values);
const blankRowsOf = (blocks) => blocks.reduce((sum, block) => sum + (block.blankRows ?? 0), 0);

const bitTable = fc
  .tuple(
    fc.constantFrom(1, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 513),
    fc.constantFrom(1, 2, 7, 8, 9, 16, 17),
  )
  .chain(([rows, width]) => {
    const row = fc.array(fc.nat(1), { minLength: width, maxLength: width });
    return fc.array(row, { minLength: rows, maxLength: rows });
  });
const rangeBytes = fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 100, max: 20_000 }));

test('the SIMD scan reads any 0/1 table, whatever the line ends and the ranges', async () => {
  const lineEnd = fc.constantFrom('\n', '\r\n');
  await fc.assert(
    fc.asyncProperty(bitTable, lineEnd, fc.boolean(), rangeBytes, async (rows, end, finalNewline, bytes) => {
      const layout = layoutOf(finalNewline ? csv(rows, end) : csv(rows, end).trimEnd());
      const blocks = await scanBlocks(layout, inlineContext(), Math.max(bytes, rows.length >> 2));
      expect(blocks.filter((block) => block.rows > 0 && block.kind !== 'bits')).toEqual([]);
      expect(cellsOf(layout, blocks)).toEqual(rows);
    }),
    { numRuns: 150 },
  );
});

/** The tuned path may hand a file over, but what it reads must be what the general reader reads. */
async function expectAgreement(text, bytes) {
  let layout;
  try {
    layout = layoutOf(text);
  } catch (error) {
    return expect(error.name).toBe('InputError');
  }
  const scanned = await scanBlocks(layout, inlineContext(), bytes);
  if (!scanned) return;
  const parsed = await parseBlocks(layout, inlineContext());
  expect(cellsOf(layout, scanned)).toEqual(cellsOf(layout, parsed));
  expect(blankRowsOf(scanned)).toBe(blankRowsOf(parsed));
  return true;
}

test('one wrong byte anywhere in a 0/1 table is never taken for a 0 or a 1', async () => {
  const wrong = fc.oneof(fc.integer({ min: 1, max: 255 }), fc.constantFrom(...Buffer.from('2301,-\n\r" ')));
  await fc.assert(
    fc.asyncProperty(bitTable, fc.nat(), wrong, rangeBytes, async (rows, place, byte, bytes) => {
      const text = Buffer.from(csv(rows));
      text[place % text.length] = byte;
      await expectAgreement(text, Math.max(bytes, rows.length));
    }),
    { numRuns: 200 },
  );
});

test('the byte scan agrees with the general reader on quotes, spaces, blanks and accents', async () => {
  const cell = fc.constantFrom(
    ...['0', '1', '', ' ', 'a', ' a ', 'é', '?', '"a"', '""', '"a,b"', '"a""b"', 'a"b', '\uFEFFa', "'=a"],
  );
  const odd = fc.constantFrom('"a\nb"', '"a" ', '"a"b', '"', '\r', ',', ' "a"');
  const anyCell = fc.oneof({ weight: 40, arbitrary: cell }, { weight: 1, arbitrary: odd });
  const line = fc.oneof(
    { weight: 9, arbitrary: fc.tuple(anyCell, anyCell, anyCell) },
    { weight: 1, arbitrary: fc.constant([]) },
  );
  const lines = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n', '\n', '\r\r\n')), {
    minLength: 1,
    maxLength: 12,
  });
  let scanned = 0;
  await fc.assert(
    fc.asyncProperty(lines, fc.boolean(), rangeBytes, async (rows, finalNewline, bytes) => {
      const text = rows.map(([cells, end]) => cells.join(',') + end).join('');
      if (await expectAgreement(finalNewline ? text : text.replace(/\r?\n$/, ''), bytes)) scanned++;
    }),
    { numRuns: 600 },
  );
  expect(scanned).toBeGreaterThan(150);
});

test.each([
  ['trailing separators', 'a,b,\n1,0,\n0,1,\n', 'bits'],
  ['spaces', 'a b\n1 0\n0 1\n', 'bits'],
  ['a title and a Ctrl-Z', 'Sales\na,b\n1,0\n0,1\n\x1A', 'bits'],
  ['a code page', Buffer.from('caf\xe9 \x80,b\n1,0\n0, 1\n', 'latin1'), 'codes'],
  ['a repeated header', 'a,b\n1,0\na,b\n0,1\n', 'codes'],
])('a file with %s is still scanned', async (_, text, kind) => {
  const layout = tableLayout(sampleText(scratch.write(text), {}), {});
  const blocks = await scanBlocks(layout, inlineContext());
  expect(blocks.map((block) => block.kind)).toEqual([kind]);
  expect(cellsOf(layout, blocks).join(' ')).toBe('1,0 0,1');
});

test('a line longer than a range can see goes to the general reader', async () => {
  const layout = layoutOf(`a,b\n${'x'.repeat(400_000)},c\nd,e\n`);
  expect(await scanBlocks(layout, inlineContext(), 1000)).toBeNull();
  expect(cellsOf(layout, await parseBlocks(layout, inlineContext())).map(([, second]) => second)).toEqual([
    'b',
    'c',
    'e',
  ]);
});
