import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleText, tableLayout } from '../../../../engine/table/csv/layout.ts';
import { mayHaveShape, Shape, SHORTCUTS } from '../../../../engine/table/duck/import/shortcuts.ts';
import { survey } from '../../../../engine/table/duck/import/survey.ts';
import { inlineContext } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const options = { header: true, separator: ',' };
const header = tableLayout(sampleText(scratch.write('x,y\n'), options), options);

function surveyOf(rows, lineEnd = '\n', rangeBytes?) {
  const text = `x,y${lineEnd}${rows}`;
  const place = { path: scratch.write(text, 'rows.csv'), size: Buffer.byteLength(text), firstByte: 3 + lineEnd.length };
  return survey({ ...header, ...place }, inlineContext(), rangeBytes);
}

test('it sees the same at every offset in its blocks', async () => {
  for (const [cells, expected] of [
    ['"a "" b",é', { padded: false }],
    ['a,b\u3000', { padded: true }],
    ['a,"\u00A0b"', { padded: true }],
    ['"a\n",b', { padded: true }],
    ['a,b,', null],
    ['a,b"c"', null],
    ['a,"b"c', null],
    ['a\r,b', null],
  ]) {
    for (let offset = 45; offset < 66; offset++) {
      const found = await surveyOf(`a,${'b'.repeat(offset)}\n${cells}\n`);
      expect(found, `${cells} at ${offset}`).toEqual(expected && expect.objectContaining({ ...expected, records: 2 }));
    }
  }
});

const lineEnd = fc.constantFrom('\n', '\r\n');

test('it sees the same however the file is cut, also inside quotes', async () => {
  const usual = fc.constantFrom('1', '2.5', '', '2020-03-04', ' a', '"\n1,2\n"', '"a\n""\n"', '"\n,"');
  const cell = fc.oneof({ weight: 30, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom('"', '1,2') });
  const rows = fc.array(fc.tuple(fc.constantFrom('7', '7', '0.5', ''), cell), { maxLength: 8 });
  const property = fc.asyncProperty(rows, lineEnd, fc.boolean(), fc.nat(20), async (cells, end, isEnded, bytes) => {
    const text = cells.join(end) + (isEnded ? end : '');
    expect(await surveyOf(text, end, bytes + 1)).toEqual(await surveyOf(text, end));
  });
  await fc.assert(property, { numRuns: 150 });
});

/** By the shortcuts' own patterns, which leave out 29 February. */
function plainShape(cell) {
  const isLeapDay = /^\d{4}-02-29/.test(cell) && new Date(cell.slice(0, 10)).getUTCDate() === 29;
  const text = isLeapDay ? cell.replace('-29', '-28') : cell;
  const shape = SHORTCUTS.filter(({ pattern, examples }) =>
    pattern ? new RegExp(`^${pattern}$`).test(text) : examples.includes(text.toLowerCase()),
  ).reduce((bits, { shape }) => bits | shape, 0);
  if (!(shape & Shape.decimal)) return shape;
  const short = text.replace(/\D/g, '').replace(/^0+/, '').length > 17 ? 0 : Shape.short;
  return shape | short | (/\.\d+0$/.test(text) ? 0 : Shape.unpadded);
}

const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join('').slice(0, 31));
const digits = fc.stringMatching(/^[0-9]{0,17}$/, { size: 'max' });
const whole = joined(oneOf('', '', '-', '+', '--'), digits);
const month = fc.nat(13).map((number) => `-${String(number).padStart(2, '0')}-`);
const day = joined(
  oneOf('1899', '1900', '1996', '2000', '2023', '2024', '2099', '2100'),
  fc.oneof(month, oneOf('-02-')),
  oneOf('00', '01', '28', '29', '29', '30', '31', '32'),
);
const time = joined(
  oneOf('2020-03-04 ', '2020-03-04T'),
  oneOf('00:00:00', '23:59:59', '19:05:30', '05:06:07', '24:00:00', '05:60:07', '05:06:60', '05:06'),
  oneOf('', '', '', '.5', '.123456', '.1234567', '.'),
  oneOf('', '', 'Z', 'Z', '+02'),
);
const damaged = (texts) =>
  fc
    .tuple(texts, fc.nat(27), oneOf('', '0', '-', ':', '.', 'Z', 'T', 't', '/', 'é'))
    .map(([text, at, mark]) => text.slice(0, at) + mark + text.slice(at + 1));
const truth = oneOf('true', 'FALSE', 'tRUE', 'False', 'tru', 'trues', 'fals', 'yes', 'true true');

test.each([
  ['numbers', fc.oneof(whole, joined(whole, oneOf('.', '.', 'e', '..'), digits))],
  ['days', fc.oneof(day, day, damaged(oneOf('2020-03-04')))],
  ['times', fc.oneof(time, damaged(oneOf('2020-03-04T05:06:07.089Z', '2020-03-04 05:06:07')))],
  ['truth values', fc.oneof(truth, damaged(truth))],
])('it gives %s the shapes of the shortcuts that match them', async (_, cells) => {
  const property = fc.asyncProperty(cells.filter(Boolean), fc.nat(70), lineEnd, async (cell, offset, end) => {
    const shape = (await surveyOf(`${'a'.repeat(offset)},${cell}${end}`, end)).shapes[1];
    expect(shape).toBe(plainShape(cell));
    if (shape) expect(mayHaveShape(cell)).toBe(true);
  });
  await fc.assert(property, { numRuns: 250 });
});
