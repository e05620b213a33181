// `npm run lint`: runs every check, even after one fails, so that one pass shows all that is wrong.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './build/root.js';

/** Each is a program below node_modules, and its arguments. */
const CHECKS = {
  format: ['prettier/bin/prettier.cjs', '--check', '--log-level', 'warn', '.'],
  types: ['typescript/bin/tsc'],
  eslint: ['eslint/bin/eslint.js', '--max-warnings', '0'],
  imports: ['dependency-cruiser/bin/dependency-cruise.mjs', 'electron', 'engine', 'renderer', 'scripts'],
};

for (const [name, [program, ...args]] of Object.entries(CHECKS)) {
  const command = [join(root, 'node_modules', program), ...args];
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit' });
  console.log(`${name}: ${status === 0 ? 'ok' : 'FAILED'}`);
  if (status !== 0) process.exitCode = 1;
}
