import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { npmCommand } from '../../scripts/start/npm.js';
import { root } from '../support/files.ts';

const LEFT_OUT = /^(\.git$|node_modules$|release$|\.cache.(?!built$))/;

/** A built copy of the checkout, whose files a command may rewrite. It borrows the installed packages. */
export function copyOfCheckout(scratch) {
  const folder = mkdtempSync(scratch.path('checkout-'));
  cpSync(root, folder, { recursive: true, filter: (path) => !LEFT_OUT.test(relative(root, path)) });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** The environment of a user's terminal: without what the npm and the Vitest above this test have added. */
export function terminalEnv(more) {
  const added = /^(npm_(package_|lifecycle_|config_(local_|global_)?prefix$)|VITEST|NODE_ENV$)/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name))), ...more };
}

/** Runs a line that begins with "npm", and gives its standard output. Any exit status but those allowed is an error. */
export async function npm(line, cwd, { more = [], env = {}, allowed = [0] } = {}) {
  const [program, ...args] = [...npmCommand(), ...line.split(' ').slice(1), ...more];
  const child = spawn(program, args, { cwd, env: terminalEnv(env), stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  if (!allowed.includes(status)) throw new Error(`${line} failed:\n${stdout}${stderr}`);
  return stdout;
}
