import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { expect } from 'vitest';
import { ZipFile } from 'yazl';
import { importArchives } from '../../engine/analyses/experiments/import/import-archives.ts';
import { runnerFor, withRun } from '../../engine/pipeline/run-analysis.ts';
import { scanOf } from '../../engine/table/duck/parquet-source.ts';
import { withSession } from '../../engine/table/duck/session.ts';

// Entries are an object or a list of pairs, from a name to its content, or to { link }. A folder's name ends in "/".
const pairs = (entries) => (Array.isArray(entries) ? entries : Object.entries(entries));
const isLink = (content) => typeof content.link === 'string';

export function tarOf(entries) {
  const tar = pack();
  for (const [name, content] of pairs(entries)) {
    if (name.endsWith('/')) tar.entry({ name, type: 'directory' });
    else if (isLink(content)) tar.entry({ name, type: content.type ?? 'symlink', linkname: content.link });
    else tar.entry({ name }, content);
  }
  tar.finalize();
  return buffer(tar);
}

/** A tar header that claims that size, without the content. */
export function headerOf(name, size) {
  const tar = pack();
  tar.entry({ name, size });
  return new Promise((resolve) => tar.once('data', resolve));
}

export function zipOf(entries, options = {}) {
  const zip = new ZipFile();
  for (const [name, content] of pairs(entries)) {
    if (name.endsWith('/')) zip.addEmptyDirectory(name);
    else
      zip.addBuffer(
        Buffer.from(isLink(content) ? content.link : content),
        name,
        isLink(content) ? { mode: 0o120777 } : options,
      );
  }
  zip.end();
  return buffer(zip.outputStream);
}

export function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** As the extension says; without one, as a folder. */
export async function writeArchive(path, entries) {
  if (path.endsWith('.zip')) return put(path, await zipOf(entries));
  if (path.endsWith('.tar')) return put(path, await tarOf(entries));
  if (path.endsWith('gz')) return put(path, gzipSync(await tarOf(entries)));
  for (const [name, content] of pairs(entries)) {
    mkdirSync(name.endsWith('/') ? join(path, name) : dirname(join(path, name)), { recursive: true });
    if (isLink(content)) symlinkSync(content.link, join(path, name));
    else if (!name.endsWith('/')) put(join(path, name), content);
  }
  return path;
}

export const HEADER = '#define NO_POPULATIONS 100\n#define max_error 1e-4\n';

export const EXPERIMENT = {
  'e/experiment.h': HEADER,
  'e/my_rand.cpp': '#include <x>\n// MT 19937\n// later\n',
  'e/gpaes1/a.gpa': '12 1.5\n  0: ((x+1)*2)   fitness=0.5\n  1: (x + y)   fitness=1.2e-5\n',
  'e/gpaes2/b.gpa': 'cycle 100, 30 s\n  0: x   fitness=inf\n  1: y   fitness=nan\n',
  'e/gpaes3/': '',
};

const withNumbers = (row) =>
  Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, typeof cell === 'bigint' ? Number(cell) : cell]));

/** An import's tables as row objects, read back by DuckDB, beside its notes as one text. */
export function imported(inputs, options = {}, { threads = 1, ...hooks } = {}) {
  return withRun(runnerFor({ threads }), hooks, async (context) => {
    const { problems, ...tables } = await importArchives([inputs].flat(), { profile: 'gpa', ...options }, context);
    const rows = {};
    await withSession(context, async ({ connection }) => {
      for (const [name, { parquet, rowCount }] of Object.entries(tables)) {
        rows[name] = (await connection.runAndReadAll(`FROM ${scanOf(parquet)}`)).getRowObjectsJS().map(withNumbers);
        expect(rows[name].length, name).toBe(rowCount);
      }
    });
    return { ...rows, problems, notes: context.notes.map(({ message }) => message).join('\n') };
  });
}
