import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './files.ts';

export const program = join(root, 'dist/adit.cjs');

/** Runs the built program as a user would. */
export function adit(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    ...options,
  });
  return { status, stdout, stderr };
}
