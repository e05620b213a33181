import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { alike, snapshot, WEATHER } from '../engine/workspace/support.ts';
import { program } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';

const inputs = scratchFolder();
const mountPoint = scratchFolder().folder;
const PAGE = 4096;
const MOUNT = ['--user', '--map-root-user', '--mount', 'sh', '-c'];
const mounting = (then) => [...MOUNT, `mount -t tmpfs -o size=1m tmpfs "$0" && ${then}`, mountPoint];
const canMount = spawnSync('unshare', mounting('true')).status === 0;

/** A disk of 1 MiB in a mount namespace of its own, so that it goes with the process that holds it. */
async function smallDisk() {
  const holder = spawn('unshare', mounting('echo && exec cat'));
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');
  const enter = [
    '--target',
    String(holder.pid),
    '--user',
    '--mount',
    '--preserve-credentials',
    process.execPath,
    program,
  ];
  return {
    folder: join('/proc', String(holder.pid), 'root', mountPoint),
    adit: (...args) =>
      spawnSync('nsenter', [...enter, ...args, '--workspace', join(mountPoint, 'kept')], { encoding: 'utf8' }),
  };
}

test.skipIf(!canMount)(
  'a disk that fills at any point of a save leaves the workspace as it was',
  { timeout: 180_000 },
  async () => {
    const { folder, adit } = await smallDisk();
    const kept = join(folder, 'kept');
    const csv = ['--format', 'csv'];
    const { stdout: rules } = adit('rules', inputs.write(WEATHER), ...csv);
    const before = snapshot(kept);
    const { bavail, bsize } = statfsSync(folder);
    const leave = (pages) => writeFileSync(join(folder, 'filler'), Buffer.alloc(bavail * bsize - pages * PAGE));
    const full = { status: 2, stderr: expect.stringMatching(/the disk is full/i) };
    const unchanged = () => expect([snapshot(kept), readdirSync(join(kept, 'drafts'))]).toEqual([before, []]);

    leave(0);
    expect(adit('workspace', 'rename', 'Rules 1', 'Other')).toMatchObject(full);
    expect(adit('workspace', 'import', '--copy', inputs.write(WEATHER))).toMatchObject(full);
    expect(adit('workspace', 'delete', 'Rules 1').status).toBe(0);
    expect(adit('workspace', 'restore', 'Rules 1').status).toBe(0);
    expect(adit('workspace', 'export', 'Rules 1', ...csv).stdout).toBe(rules);
    unchanged();

    // A page more each time, so that the disk fills in each of the run's files in turn, until the run fits.
    const wide = inputs.write(alike(30));
    let pages = 0;
    for (let run; (run = adit('rules', wide, ...csv)).status !== 0; leave(++pages)) {
      expect(run).toMatchObject({ ...full, stdout: expect.stringContaining('c30=1') });
      unchanged();
    }
    expect(pages).toBeGreaterThan(3);
    expect(adit('workspace', 'export', 'Rules 2', ...csv).stdout).toContain('c30=1');
  },
);
