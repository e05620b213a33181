import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeOut } from '../../../../engine/pipeline/write-out.ts';
import { randomFractions } from '../../../../engine/random.ts';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { packedColumn } from '../../../../engine/table/packed-text.ts';
import { streamOf } from '../../../../engine/table/table-stream.ts';
import { take } from '../../../../engine/table/take.ts';
import { encodeCsv, encodeCsvBytes } from '../../../../engine/table/write/csv.ts';
import { inlineContext } from '../../../support/analysis.ts';
import { everyType, exactTypes } from '../../../support/every-type.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();

async function linesOf(encode, table) {
  const chunks = [];
  for await (const chunk of encode(streamOf(table))) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks).toString().split('\n');
}

async function expectSameText(table) {
  const [tuned, plain] = [await linesOf(encodeCsvBytes, table), await linesOf(encodeCsv, table)];
  const at = plain.findIndex((line, at) => line !== tuned[at]);
  expect([tuned.length, tuned[at]]).toEqual([plain.length, plain[at]]);
}

test('numbers are spelled as String spells them', async () => {
  const random = randomFractions(1);
  const rowCount = 70_000;
  const each = (make) => Array.from({ length: rowCount }, (_, row) => make(row));
  const full = () => (random() + random() / 2 ** 32 - 0.5) * 10 ** Math.floor(random() * 28 - 10);
  const cells = [
    each(full),
    each((row) => Number(full().toPrecision(1 + (row % 16)))),
    each((row) => 10 ** ((row % 30) - 10) * (1 + (Math.floor(row / 30) - 1000) * 2 ** -53)),
    each((row) => (1 + (row % 999)) / 2 ** Math.floor(row / 999)),
    each((row) => 2 ** (row % 60) / 8 + 2 ** 40 * (row % 7)),
    fc.sample(fc.double(), rowCount),
  ];
  await expectSameText({ rowCount, columns: cells.map((values, at) => columnOf(`c${at}`, 'number', values)) });
});

test('a file is whole though its chunks are used again', async () => {
  const table = take(
    everyType,
    new Int32Array(40_000).map((_, row) => (row % 7) % 4),
  );
  await writeOut(streamOf(table), scratch.path('long.csv'), {}, inlineContext());
  expect(readFileSync(scratch.path('long.csv'), 'utf8') === (await linesOf(encodeCsv, table)).join('\n')).toBe(true);
});

test.each([everyType, exactTypes])('every type is written as in a small table', async (table) => {
  await expectSameText(
    take(
      table,
      new Int32Array(9000).map((_, row) => row % table.rowCount),
    ),
  );
});

test('texts that are all different, long, or packed, in any order', async () => {
  const rowCount = 40_000;
  const rows = new Int32Array(rowCount).map((_, row) => row);
  const times = Array.from(rows, (row) => new Date(row * 1000).toISOString().slice(0, 19));
  const packed = { bytes: Buffer.from(times.join('')), starts: new Int32Array(rowCount + 1).map((_, at) => 19 * at) };
  const columns = [
    columnOf(
      'note',
      'text',
      Array.from(rows, (row) => `${'ž,\ud83d'.repeat(row % 9000 ? row % 3 : 9000)}${row}`),
    ),
    packedColumn({ name: 'time', type: 'text', codes: rows.map((row) => (row % 5 ? row : -1)) }, packed),
  ];
  expect(structuredClone(columns[1]).dictionary).toEqual(times);
  await expectSameText({ rowCount, columns });
  await expectSameText(
    take(
      { rowCount, columns },
      new Int32Array(5000).map((_, at) => (at * 7919) % rowCount),
    ),
  );
});

test('lists are joined as in a small table, whether or not a member needs quotes or a guard', async () => {
  const plain = ['a=1', 'ž\ud83d', 'a&', "'", '17', 'a label that is longer than two vectors of bytes'];
  const odd = ['-1', '=x', "'@", 'a & b', '&', '', '"q', 'a,b', 'two\nlines'];
  const rowCount = 4100;
  for (const rare of [plain[0], ...odd]) {
    const random = randomFractions(2);
    const list = () =>
      Array.from({ length: Math.floor(random() * 4) }, () => plain[Math.floor(random() * plain.length)]);
    const lists = (own) => Array.from({ length: rowCount }, (_, row) => (row === 4000 ? own : list()));
    // Nine columns make blocks of fewer rows than the table has, so only the last block meets the rare member.
    const cells = [lists([rare]), lists([rare, '17']), lists(['17', rare]), Array(rowCount).fill([])];
    const columns = Array.from({ length: 9 }, (_, at) => columnOf(`c${at}`, 'list', cells[at % 4]));
    await expectSameText({ rowCount, columns });
  }
});
