import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { Workspace } from '../../../engine/workspace/workspace.ts';
import { bundleForNode } from '../../../scripts/build/engine.js';
import { adit, program } from '../../support/cli.ts';
import { root, scratchFolder } from '../../support/files.ts';
import { alike, rowsOf, snapshot, WEATHER } from './support.ts';

const scratch = scratchFolder();
const weather = scratch.write(WEATHER);

test(
  'kill -9 at any moment loses nothing that was saved, and leaves nothing in part',
  { timeout: 240_000 },
  async () => {
    // Below node_modules, so that the bundle finds DuckDB.
    const built = join(root, 'node_modules/.cache', `saver-${process.pid}`);
    onTestFinished(() => rmSync(built, { recursive: true }));
    await bundleForNode({ saver: 'test/engine/workspace/saver.ts' }, built);
    const folder = scratch.path('killed');
    const saved = [];
    const checked = new Set();
    let caughtWriting = 0;

    for (const share of fc.sample(fc.nat(1000), { numRuns: 30, unbiased: true })) {
      const saver = spawn(process.execPath, [join(built, 'saver.cjs'), folder], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      onTestFinished(() => void saver.kill('SIGKILL'));
      const closed = once(saver, 'close');
      saver.stdout.on('data', (text) => saved.push(...String(text).trim().split('\n')));
      // One round is timed, so that the kill falls anywhere in the next, on a quick machine and a slow one.
      await once(saver.stdout, 'data');
      const began = performance.now();
      await once(saver.stdout, 'data');
      await pause(((performance.now() - began) * share) / 1000);
      saver.kill('SIGKILL');
      await closed;

      caughtWriting += readdirSync(join(folder, 'drafts')).length;
      const workspace = await Workspace.open(folder);
      expect(readdirSync(join(folder, 'drafts'))).toEqual([]);
      for (const { id } of await workspace.trash.list()) await workspace.trash.restore(id);
      const { entries, problems } = await workspace.entries.run.list();
      expect(problems).toEqual([]);
      expect(entries.map(({ id }) => id)).toEqual(expect.arrayContaining(saved));
      expect(saved).toContain((await workspace.windowState()).id);
      for (const run of entries.filter(({ id }) => !checked.has(id))) {
        expect(await rowsOf(workspace, run)).toEqual({ numbers: [{ n: 1 }, { n: 2 }] });
        checked.add(run.id);
      }
    }
    expect(caughtWriting).toBeGreaterThan(5);
  },
);

test('commands that start at once on a new folder all keep their runs', async () => {
  const args = [program, 'rules', weather, '--workspace', scratch.path('shared')];
  await Promise.all(
    [1, 2, 3, 4].map((count) => promisify(execFile)(process.execPath, [...args, '--min-count', count])),
  );
  const workspace = await Workspace.open(scratch.path('shared'));
  const found = {};
  for (const run of (await workspace.entries.run.list()).entries) {
    found[run.options.minCount] = (await rowsOf(workspace, run)).rules.length;
  }
  expect(found).toEqual({ 1: 4, 2: 3, 3: 2, 4: 0 });
});

test.skipIf(process.platform === 'win32')(
  'a write that the system refuses changes nothing, and the result is still printed',
  () => {
    const folder = scratch.path('limited');
    adit(['rules', weather, '--workspace', folder]);
    const before = snapshot(folder);
    const args = ['rules', scratch.write(alike(60)), '--format', 'csv'];
    const limited = ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, program, ...args, '--workspace', folder];
    const { status, stdout, stderr } = spawnSync('sh', limited, { encoding: 'utf8', maxBuffer: 1 << 26 });
    expect(stderr).toMatch(/error: The run was not kept\..*too large/i);
    expect(status).not.toBe(0);
    expect(stdout === adit(args).stdout).toBe(true);
    expect(snapshot(folder)).toEqual(before);
  },
);
