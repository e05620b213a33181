// The manual's npm commands, each in a copy of the checkout.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { checkServer } from '../../scripts/install/programs.js';
import { npmCommand } from '../../scripts/start/npm.js';
import { root, scratchFolder } from '../support/files.ts';
import { copyOfCheckout, npm, terminalEnv } from './checkout.ts';

const scratch = scratchFolder();

function copyWithout(path) {
  const copy = copyOfCheckout(scratch);
  rmSync(join(copy, path), { recursive: true });
  return copy;
}

describe.concurrent('in a checkout', () => {
  test('the tarball is packed, installed into a project and used there', async () => {
    expect(await npm('npm run check:install -- tarball', copyOfCheckout(scratch))).toContain('tarball: ok');
  });

  test('a build from nothing gives the workbench, which a start serves', async () => {
    const cwd = copyWithout('dist');
    await npm('npm run build', cwd);
    expect(existsSync(join(cwd, 'dist/renderer/index.html'))).toBe(true);
    const env = terminalEnv({ BROWSER: 'none', ADIT_WORKSPACE: scratch.path('workspace') });
    await checkServer([...npmCommand(), 'start', '--silent', '--', '--browser'], { cwd, env });
  });

  test("a link puts adit among npm's programs", async () => {
    const [copy, prefix] = [copyOfCheckout(scratch), scratch.path('prefix')];
    const env = { npm_config_prefix: prefix, npm_config_audit: 'false' };
    mkdirSync(join(prefix, 'lib'), { recursive: true });
    // Or else the link would change the user's own PATH.
    expect((await npm('npm prefix --global', copy, { env })).trim()).toBe(prefix);
    await npm('npm link', copy, { env });
    const linked = join(prefix, 'bin/adit');
    expect(realpathSync(linked)).toBe(realpathSync(join(copy, 'dist/adit.cjs')));
    expect(execFileSync(linked, ['--version'], { encoding: 'utf8' })).toContain(version);
  });

  test('a section of the benchmark gives its figures and a verdict', async () => {
    // A missed target gives status 1, and a busy machine may miss one.
    const said = await npm('npm run bench -- decisions', copyOfCheckout(scratch), { allowed: [0, 1] });
    expect(said).toMatch(
      /^Decisions a second ÷ ZEN's: [\d.]+× \(\d+ ÷ \d+ a second\) {2}\[at least 5×: (met|MISSED)]$/m,
    );
    expect(said).toMatch(/\n(Every target is met|Missed: .+)\.\n$/);
  });

  test.each([
    ['npm run icon', 'resources/icons/icon.png', [1024, 1024]],
    ['npm run screenshot', 'docs/screenshot.png', [2178, 1290]],
  ])('%s draws %s', async (line, path, size) => {
    const copy = copyWithout(path);
    await npm(line, copy);
    const png = readFileSync(join(copy, path));
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', ...size]);
    // A blank picture packs into far less.
    expect(png.length).toBeGreaterThan(readFileSync(join(root, path)).length / 2);
  });

  test.each([
    ['npm run reference', 'docs/reference/commands.md'],
    ['npm run surface', 'test/surface/released.json'],
  ])('%s gives %s its missing line', async (line, path) => {
    const copy = copyOfCheckout(scratch);
    const current = readFileSync(join(root, path), 'utf8');
    writeFileSync(join(copy, path), current.replace(/\n.+\n/, '\n'));
    await npm(line, copy);
    expect(readFileSync(join(copy, path), 'utf8')).toBe(current);
  });
});
