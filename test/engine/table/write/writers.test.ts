import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exporterOfPath, exportersFor } from '../../../../engine/pipeline/export.ts';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { writeAtomically } from '../../../../engine/table/write/atomic.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const table = {
  rowCount: 2,
  columns: [
    columnOf('if', 'list', [['a=1', 'salt & pepper'], []]),
    columnOf('=then', 'text', ['=1+1', 'say "hi",\x1b']),
    columnOf('conviction', 'number', [Infinity, -0.5]),
    columnOf('count', 'integer', [3, null]),
  ],
};

async function written(name) {
  await writeAtomically(scratch.path(name), exporterOfPath(exportersFor('any'), name).encode(table, {}));
  return readFileSync(scratch.path(name), 'utf8');
}

test('CSV quotes what needs it, and keeps a formula as text', async () => {
  expect(await written('out.csv')).toBe(
    `if,'=then,conviction,count\n"a=1 & ""salt & pepper""",'=1+1,Infinity,3\n,"say ""hi"",\x1b",-0.5,\n`,
  );
});

test('JSON keeps lists, and tells infinity from a missing value', async () => {
  expect(JSON.parse(await written('out.json'))).toEqual([
    { if: ['a=1', 'salt & pepper'], '=then': '=1+1', conviction: 'Infinity', count: 3 },
    { if: [], '=then': 'say "hi",\x1b', conviction: -0.5, count: null },
  ]);
});

test('the lined-up table shows ∞, and spells out control characters', async () => {
  expect((await written('out.txt')).split('\n')).toEqual([
    'if                     =then          conviction  count',
    'a=1 & "salt & pepper"  =1+1                    ∞      3',
    '                       say "hi",\\x1b      -0.500',
    '',
  ]);
});

test('a write that fails leaves the old file, and nothing else', async () => {
  const path = scratch.write('old', 'kept.csv');
  function* failing() {
    yield 'new';
    throw new Error('halfway');
  }
  await expect(writeAtomically(path, failing())).rejects.toThrow('halfway');
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(scratch.folder).filter((name) => name.includes('kept'))).toEqual(['kept.csv']);
});
