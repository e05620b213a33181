import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const isRoot = process.getuid?.() === 0;

export function locate(name, debianPackage, folders = []) {
  const all = [...folders, ...process.env.PATH.split(delimiter), '/usr/sbin'];
  const found = all.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`The services suite needs ${name}. Install the package ${debianPackage}.`);
  return found;
}

export const run = (file, args, options = {}) =>
  execFileSync(file, args, { encoding: 'utf8', stdio: 'pipe', cwd: tmpdir(), ...options });

/** Spawn options that run a server as its package's user, where we are root. */
export function asUser(name) {
  return isRoot ? { uid: Number(run('id', ['-u', name])), gid: Number(run('id', ['-g', name])) } : {};
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Everything that has been started or made, to be undone in reverse. */
export class Stage {
  undo = [];

  folder(name, { uid, gid } = {}) {
    const folder = mkdtempSync(join(tmpdir(), `adit-${name}-`));
    this.undo.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    chmodSync(folder, 0o755);
    if (uid !== undefined) chownSync(folder, uid, gid);
    return folder;
  }

  /** Starts a server and waits until `ready` no longer throws. */
  async serve(file, args, { ready, input = '', stopWith = 'SIGTERM', ...options }) {
    const child = spawn(file, args, { cwd: tmpdir(), ...options });
    const exited = once(child, 'exit');
    let log = '';
    for (const output of [child.stdout, child.stderr]) output.on('data', (text) => (log = (log + text).slice(-4000)));
    child.stdin.on('error', () => {}).end(input);
    this.undo.push(async (atOnce) => {
      child.kill(atOnce ? 'SIGKILL' : stopWith);
      const timer = setTimeout(() => child.kill('SIGKILL'), 15_000);
      await exited;
      clearTimeout(timer);
    });
    for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
      try {
        return await ready(log);
      } catch (cause) {
        if (child.exitCode !== null || Date.now() > deadline)
          throw new Error(`${file} did not start:\n${log}`, { cause });
      }
    }
  }

  /** As `clear`, but without waiting for the servers to end. */
  abandon() {
    while (this.undo.length > 0) {
      try {
        this.undo.pop()(true);
      } catch (error) {
        console.error(error);
      }
    }
  }

  async clear() {
    const errors = [];
    while (this.undo.length > 0)
      await Promise.resolve()
        .then(this.undo.pop())
        .catch((error) => errors.push(error));
    if (errors.length > 0) throw new AggregateError(errors, 'Some services could not be cleared away.');
  }
}
