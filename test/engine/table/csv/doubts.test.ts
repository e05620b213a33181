import { expect, test } from 'vitest';
import { detectHeader } from '../../../../engine/table/csv/header.ts';
import { analyse } from '../../../support/analysis.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const notesOf = async (content, options = {}) => (await analyse('rules', scratch.write(content), options)).notes;
const column = (texts) => `a,b\n${texts.replaceAll('|', ',x\n')},x\n`;
const ISO = '2024-01-01|2024-01-02|2024-01-03';

test.each([
  ['city,2019,2021,2024', true, false],
  ['product,1,2,3', false, true],
  ['C1,1,2,3', false, false],
  ['C99,3,2,1', false, false],
])('%s above numbers: header %s, doubtful %s', (first, header, doubtful) => {
  const rows = Array.from({ length: 40 }, (_, at) => [`C${at}`, 500 + 97 * at, 2600 - 31 * at, at].map(String));
  expect(detectHeader([first.split(','), ...rows])).toEqual({ header, doubtful });
});

test.each([
  ['1.1|1.2|1.10', /"1.1" and "1.10" are one value.*--types a=text/],
  ['17|1E5|23', '"1E5" becomes 100000'],
  ['1.5|12345678901234567.89', '"12345678901234567.89" is rounded'],
  [`${'yes|no|'.repeat(20)}maybe`, 'since it holds "maybe"'],
  [`${ISO}|2024-02-30`, 'since it holds "2024-02-30"'],
  [`${ISO}|24-01-01`, /kept as text in "a" \("24-01-01"\).*--date-order ymd/],
  [`${ISO}|03/04/2020`, '("03/04/2020")'],
  [`${ISO}|4 Mar 20`, '("4 Mar 20")'],
  ['2020-01-01T01:00Z|2020-01-01T02:00', '("2020-01-01T02:00")'],
])('%s is warned of', async (texts, warning) => {
  expect(await notesOf(column(texts))).toMatch(warning);
});

test.each([
  '0|1|1.0',
  '2.5|2.50|1.05',
  '17|1e+05',
  '0.10000000000000001|0.30000000000000004|1.000000000000000056e-01',
  'yes|no|maybe|yes|no|maybe',
])('%s is not', async (texts) => {
  expect(await notesOf(column(texts))).not.toMatch(/read as numbers, so|since it holds/);
});

test.each([0, 50_000])('warns of an inch mark that swallows rows, after %i others', async (rows) => {
  const text = `sku,size,n\n${'0,small,1\n'.repeat(rows)}1,"12 inch,1\n2,big,2\n3,5",3\n4,x,4\n`;
  expect(await notesOf(text)).toMatch(new RegExp(`a quote on line ${rows + 2} .*--quote none`));
  expect(await notesOf(text, { quote: 'none' })).not.toContain('a quote on line');
  expect(await notesOf(text.replace('big,2', 'big'))).not.toContain('a quote on line');
});
