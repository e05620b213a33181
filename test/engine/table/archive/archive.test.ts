import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readArchive } from '../../../../engine/table/archive/archive.ts';
import { DamagedArchive, Gate, MOST_ENTRIES } from '../../../../engine/table/archive/entry.ts';
import { headerOf, put, tarOf, writeArchive, zipOf } from '../../../support/archives.ts';
import { scratchFolder } from '../../../support/files.ts';

const scratch = scratchFolder();
const long = `${'deep/'.repeat(40)}é.txt`;
const ENTRIES = { 'a.txt': 'one', 'empty/': '', 'b/nothing': '', [long]: 'x'.repeat(700_000) };

async function read(path) {
  const seen = { files: {}, folders: [], refused: {} };
  await readArchive(path, {
    file: (name) => (content) => (seen.files[name] = content.toString()),
    folder: (name) => seen.folders.push(name),
    refused: (name, reason) => (seen.refused[name] = reason),
  });
  return seen;
}

const flipped = (bytes, at) =>
  bytes.map((byte, place) => (place === (at + bytes.length) % bytes.length ? ~byte : byte));

test.each(['a.tar.gz', 'a.tgz', 'a.tar', 'a.zip', 'a'])(
  '%s gives its files, without links or Mac extras',
  async (name) => {
    const extras = { 'b/._nothing': 'x', '__MACOSX/a.txt': 'x', 'b/out': { link: '../a.txt' } };
    const { files, folders, refused } = await read(await writeArchive(scratch.path(name), { ...ENTRIES, ...extras }));
    expect(files).toEqual({ 'a.txt': 'one', 'b/nothing': '', [long]: ENTRIES[long] });
    expect(folders).toContain('empty');
    expect(refused).toEqual({ 'b/out': 'It is a link, and links are not followed.' });
  },
);

test('names are made plain, and those that climb are refused', async () => {
  const entries = {
    './a//b': '1',
    '/c': '2',
    'd\\e': '3',
    '../f': '4',
    'g/../../h': '5',
    i: { link: 'c', type: 'link' },
  };
  const { files, refused } = await read(await writeArchive(scratch.path('names.tar'), entries));
  expect(files).toEqual({ 'a/b': '1', c: '2', 'd/e': '3' });
  expect(Object.keys(refused)).toEqual(['../f', 'g/../../h', 'i']);

  const zip = (await zipOf({ 'zz/f': '4', g: '5' })).toString('latin1').replaceAll('zz/f', '../f');
  expect(await read(scratch.write(Buffer.from(zip, 'latin1'), 'names.zip'))).toMatchObject({
    files: { g: '5' },
    refused: { '../f': expect.stringContaining('..') },
  });
});

test('the first bytes tell the format, whatever the extension', async () => {
  expect((await read(scratch.write(await tarOf({ a: '1' }), 'plain.tar.gz'))).files).toEqual({ a: '1' });
});

const tar = await tarOf({ a: 'one', b: 'two' });
const zip = await zipOf({ a: 'one', b: 'two' }, { compress: false });

test.each([
  ['an empty file', '', 'empty'],
  ['text', 'no archive\n'.repeat(100), 'damaged'],
  ['a tar cut inside an entry', tar.subarray(0, 514), 'cut short'],
  ['a tar cut between entries', tar.subarray(0, 1024), 'cut short'],
  ['a tar with a bad header', flipped(tar, 1025), 'damaged'],
  ['a gzip cut in the middle', gzipSync(tar).subarray(0, 60), 'cut short'],
  ['a gzip cut in its trailer', gzipSync(tar).subarray(0, -2), 'cut short'],
  ['a gzip with a bad checksum', flipped(gzipSync(tar), -6), 'incorrect data check'],
  ['a cut zip', zip.subarray(0, -30), 'damaged'],
  ['a zip with a bad checksum', flipped(zip, zip.indexOf('two')), 'b fails its checksum'],
])('%s is damaged', async (_name, bytes, words) => {
  const error = await read(scratch.write(bytes)).catch((error) => error);
  expect(error).toBeInstanceOf(DamagedArchive);
  expect(error.message).toContain(words);
});

test('a packed archive that is spoilt anywhere is damaged, or gives only true contents', async () => {
  const archives = fc.constantFrom(gzipSync(tar), zip, await zipOf({ a: 'one', b: 'two' }));
  const spoilings = fc.constantFrom(
    flipped,
    (bytes, at) => bytes.subarray(0, at),
    (bytes, at) => Buffer.concat([bytes, Buffer.alloc(at, at % 2)]),
  );
  const check = async (bytes, spoil, at) => {
    const result = await read(scratch.write(spoil(bytes, at % bytes.length), 'spoilt')).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(DamagedArchive);
    else expect(['one', 'two']).toEqual(expect.arrayContaining(Object.values(result.files)));
  };
  await fc.assert(fc.asyncProperty(archives, spoilings, fc.nat(), check), { numRuns: 300 });
});

test.each(['own.tgz', 'own.zip', 'own'])("the visitor's own error in %s does not pass for damage", async (name) => {
  const full = new Error('The disk is full.');
  const fail = () => {
    throw full;
  };
  const path = await writeArchive(scratch.path(name), { a: '1' });
  await expect(readArchive(path, { file: () => fail })).rejects.toBe(full);
});

test('an oversized entry is passed over, and the rest is read', async () => {
  const zeros = gzipSync(Buffer.alloc(1_280_000));
  const pieces = [gzipSync(await headerOf('huge', 101 * 1_280_000)), ...Array(101).fill(zeros), gzipSync(tar)];
  expect(await read(scratch.write(Buffer.concat(pieces)))).toMatchObject({
    files: { a: 'one', b: 'two' },
    refused: { huge: 'It is 129.3 MB, over the limit of 128.0 MB for an entry.' },
  });
  truncateSync(put(scratch.path('sparse/huge'), ''), 128_000_001);
  expect(Object.keys((await read(scratch.path('sparse'))).refused)).toEqual(['huge']);
});

test('a bomb is refused at its header', async () => {
  await expect(read(scratch.write(gzipSync(await headerOf('bomb', 8e9))))).rejects.toThrow(
    'With bomb it would unpack to 8.0 GB',
  );
});

test('the number of entries is limited', () => {
  const gate = new Gate({ folder() {} });
  const entry = { name: 'a', kind: 'folder', bytes: 0 };
  for (let count = 0; count < MOST_ENTRIES; count++) gate.admit(entry);
  expect(() => gate.admit(entry)).toThrow('2,000,000 entries');
});
