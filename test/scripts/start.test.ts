import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { program } from '../support/cli.ts';
import { root, scratchFolder } from '../support/files.ts';

// A small clone: the real start scripts and npm, a build that points at the real program, and a stand-in for the
// electron package, so that nothing is downloaded. The stand-in's executables are shell scripts.
const clone = scratchFolder();

function write(file, text) {
  mkdirSync(dirname(clone.path(file)), { recursive: true });
  writeFileSync(clone.path(file), typeof text === 'string' ? text : JSON.stringify(text), { mode: 0o755 });
}

function lockElectronAt(version) {
  const devDependencies = { electron: 'file:stand-in' };
  write('package.json', { type: 'module', scripts: { start: 'node scripts/start.js' }, devDependencies });
  write('stand-in/package.json', { name: 'electron', version });
  const packages = {
    '': { devDependencies },
    'node_modules/electron': { resolved: 'stand-in', link: true },
    'stand-in': { name: 'electron', version, dev: true },
  };
  write('package-lock.json', { lockfileVersion: 3, packages });
}

function standIn({ installer = '', runtime = '' }) {
  write('stand-in/install.js', installer);
  write('stand-in/runtime', `#!/bin/sh\n${runtime}`);
}

beforeAll(() => {
  cpSync(join(root, 'scripts'), clone.path('scripts'), { recursive: true });
  write(
    'scripts/build.js',
    `import fs from 'node:fs';
     import { beginBuild } from './build/freshness.js';
     const recordBuild = beginBuild();
     fs.mkdirSync('dist', { recursive: true });
     fs.writeFileSync('dist/adit.cjs', ${JSON.stringify(`require(${JSON.stringify(program)})`)});
     recordBuild();`,
  );
  write('stand-in/index.js', "module.exports = __dirname + '/runtime';");
  for (const opener of ['xdg-open', 'open']) write(`bin/${opener}`, '#!/bin/sh\nprintf %s "$1" > opened');
  lockElectronAt('1.0.0');
});

function npmStart(args = [], env = {}) {
  const outside = Object.entries(process.env).filter(([name]) => !/^(npm_|ELECTRON_)/i.test(name));
  const child = spawn('npm', ['start', '--silent', '--offline', '--', ...args], {
    cwd: clone.folder,
    env: { ...Object.fromEntries(outside), BROWSER: 'none', DISPLAY: ':stand-in', WAYLAND_DISPLAY: '', ...env },
  });
  onTestFinished(() => void child.kill());
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (seen[name] += text));
  return { child, seen, closed: once(child, 'close') };
}

/** Starts, checks that the page is served, stops npm, and checks that the server went with it. */
async function serves(args, env, signal = 'SIGTERM') {
  const { child, seen, closed } = npmStart(args, env);
  await vi.waitFor(() => expect(seen.stdout, seen.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\S+\n/), 40_000);
  const [address] = seen.stdout.split('\n');
  expect(await (await fetch(address)).text()).toContain('Adit');
  child.kill(signal);
  await closed;
  await expect(fetch(address)).rejects.toThrow();
  return { address, said: seen.stderr.split('\n').filter((line) => /^(Installing|Building|The desktop)/.test(line)) };
}

describe.skipIf(process.platform === 'win32')('npm start', () => {
  test('installs and builds at first, and then only what changed', async () => {
    const steps = async () => (await serves(['--browser'])).said;
    expect(await steps()).toEqual(['Installing Adit…', 'Building Adit…']);
    expect(await steps()).toEqual([]);
    write('engine/new.ts', '');
    expect(await steps()).toEqual(['Building Adit…']);
    rmSync(clone.path('dist/adit.cjs'));
    expect(await steps()).toEqual(['Building Adit…']);
    lockElectronAt('2.0.0');
    expect(await steps()).toEqual(['Installing Adit…', 'Building Adit…']);
  });

  test('opens the desktop window where it can, and ends with it', async () => {
    standIn({ runtime: 'echo "window on $1 [$ELECTRON_RUN_AS_NODE]"' });
    const { seen, closed } = npmStart([], { ELECTRON_RUN_AS_NODE: '1' });
    expect(await closed).toEqual([0, null]);
    expect(seen.stdout).toMatch(/^window on .*adit test.* \[\]\n$/);
  });

  test.each([
    ['could not be downloaded', { installer: 'throw new Error("offline")' }, {}],
    ['did not download within 1 s', { installer: 'setInterval(() => {}, 1000)' }, { ADIT_DOWNLOAD_SECONDS: '1' }],
    ['does not start on this machine', { runtime: 'exit 127' }, {}],
    ...(process.platform === 'darwin' ? [] : [['there is no display', {}, { DISPLAY: '' }]]),
  ])('says "%s" in one line, and serves the browser', async (reason, electron, env) => {
    standIn(electron);
    const { said } = await serves([], env);
    expect(said.filter((line) => line.startsWith('The desktop'))).toEqual([expect.stringContaining(reason)]);
  });

  test('opens the default browser, unless BROWSER is none', async () => {
    const PATH = clone.path('bin') + delimiter + process.env.PATH;
    await serves(['--browser'], { PATH });
    expect(existsSync(clone.path('opened'))).toBe(false);
    const { address } = await serves(['--browser'], { PATH, BROWSER: '' });
    await vi.waitFor(() => expect(readFileSync(clone.path('opened'), 'utf8')).toBe(address));
  });

  test("passes on the server's arguments and its exit status", async () => {
    const { seen, closed } = npmStart(['--browser', '--port', 'many']);
    expect(await closed).toEqual([2, null]);
    expect(seen.stderr).toContain('--port');
  });

  test('stops the server even when npm is killed outright', () => serves(['--browser'], {}, 'SIGKILL'));
});
