import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './root.js';

const SOURCES = ['electron', 'engine', 'renderer', 'resources', 'scripts', 'package.json', 'package-lock.json'];
const STAMP = join(root, '.cache', 'built');

/** Whether dist/ is what the last whole build left, and its sources are still the same. */
export function isBuilt() {
  return existsSync(STAMP) && readFileSync(STAMP, 'utf8') === fingerprint(SOURCES) + fingerprint(['dist']);
}

/**
 * Call it before a whole build, so that a file saved during the build counts as changed.
 * @returns {() => void} to call when the build has succeeded
 */
export function beginBuild() {
  const sources = fingerprint(SOURCES);
  return () => {
    mkdirSync(dirname(STAMP), { recursive: true });
    writeFileSync(STAMP, sources + fingerprint(['dist']));
  };
}

/** @param {string[]} paths below the root */
function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths.flatMap(filesAt)) hash.update(`\0${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest('hex');
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}
