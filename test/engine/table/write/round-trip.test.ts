import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withRun } from '../../../../engine/pipeline/run-analysis.ts';
import { writeOut } from '../../../../engine/pipeline/write-out.ts';
import { InlineRunner } from '../../../../engine/run/inline-runner.ts';
import { collect } from '../../../../engine/table/collect.ts';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { openTable } from '../../../../engine/table/read/door.ts';
import { streamOf } from '../../../../engine/table/table-stream.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { take } from '../../../../engine/table/take.ts';
import { adit } from '../../../support/cli.ts';
import { everyType, exactTypes } from '../../../support/every-type.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const inRun = (work) => withRun(new InlineRunner(), {}, work);
const write = (stream, name) => inRun((context) => writeOut(stream, scratch.path(name), {}, context));
const read = (name) => inRun(async (context) => collect(await openTable([scratch.path(name)], {}, context)));
const heads = ({ columns }) => columns.map(({ name, type, holds }) => ({ name, type, holds }));

test.each(['csv', 'tsv', 'json', 'jsonl', 'parquet', 'arrow', 'xlsx'])(
  '%s reads back equal, batch after batch',
  async (extension) => {
    const batches = [[0], [], [1, 2, 3]].map((rows) => take(everyType, rows));
    await write({ columns: streamOf(everyType).columns, batches }, `every.${extension}`);
    const back = await read(`every.${extension}`);
    expect(toRows(back)).toEqual(toRows(everyType));
    expect(heads(back)).toEqual(heads(everyType));
  },
);

test.each(['parquet', 'arrow'])(
  '%s keeps decimals, lists and infinities, and the columns of no rows',
  async (extension) => {
    await write(streamOf(exactTypes), `exact.${extension}`);
    expect(toRows(await read(`exact.${extension}`))).toEqual(toRows(exactTypes));
    await write(streamOf(take(everyType, [])), `none.${extension}`);
    expect(heads(await read(`none.${extension}`))).toEqual(heads(everyType));
  },
);

test('a workbook refuses what Excel would cut off, and leaves no file', async () => {
  const long = { rowCount: 1, columns: [columnOf('essay', 'text', ['x'.repeat(32_768)])] };
  await expect(write(streamOf(long), 'long.xlsx')).rejects.toThrow(
    'at most 32,767 characters in a cell (column "essay")',
  );
  const tall = {
    rowCount: 1_048_576,
    columns: [{ name: 'a', type: 'boolean', values: new Int8Array(1_048_576).fill(-1) }],
  };
  await expect(write(streamOf(tall), 'long.xlsx')).rejects.toThrow('at most 1,048,575 rows');
  expect(existsSync(scratch.path('long.xlsx'))).toBe(false);
});

test('adit convert writes each format, and --raw-csv drops the guard', () => {
  const source = scratch.write('a;b\n=1+1;1,5\nx;2,25\n', 'source.csv');
  const parquet = scratch.path('source.parquet');
  expect(adit(['convert', source, '--out', parquet]).status).toBe(0);
  expect(readFileSync(parquet, 'latin1')).toMatch(/^PAR1/);
  expect(adit(['convert', parquet, '--format', 'csv']).stdout).toBe("a,b\n'=1+1,1.5\nx,2.25\n");
  expect(adit(['convert', parquet, '--format', 'csv', '--raw-csv']).stdout).toBe('a,b\n=1+1,1.5\nx,2.25\n');
  expect(adit(['convert', parquet, '--out', parquet])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would replace the input'),
  });
});
