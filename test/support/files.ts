import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');

/** Public data sets lie beside the checkout. Tests on them use `skipIf(!hasShared)`. */
export const shared = (...path) => resolve(root, '../shared', ...path);
export const hasShared = existsSync(shared('data'));

/** A folder that goes when the test file ends. Call it at the top level of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'adit test é-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let written = 0;
  return {
    folder,
    path: (name) => join(folder, name),
    write(content, name = `data-${++written}.csv`) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}
