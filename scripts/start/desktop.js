import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { root } from '../build/root.js';
import { hasDisplay } from './display.js';
import { supervise } from './supervise.js';

const require = createRequire(import.meta.url);

const DOWNLOAD_SECONDS = Number(process.env.ADIT_DOWNLOAD_SECONDS) || 90;
/** A failure sooner than this is one to start at all: a missing library, or a sandbox that the system forbids. */
const START_MS = 10_000;

/**
 * Runs the desktop window until it is closed, and leaves its status in `process.exitCode`.
 * @returns {Promise<string | undefined>} why it could not open, if it could not
 */
export async function openDesktop() {
  const obstacle = hasDisplay() ? await fetchRuntime() : 'there is no display';
  if (obstacle) return obstacle;

  // Under Node the package is the path of its runtime.
  const runtime = String(require('electron'));
  // The terminals of some editors set this, and it would turn Electron into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const began = Date.now();
  const status = await supervise(spawn(runtime, [root], { stdio: 'inherit', env }));
  if (status !== 0 && Date.now() - began < START_MS) return "Electron's runtime does not start on this machine";
  process.exitCode = status;
}

/**
 * Requiring the package would fetch the runtime too, but with no limit on the wait and with a stack trace on failure.
 * Its installer returns at once when the runtime is there.
 * @returns {Promise<string | undefined>} why the runtime cannot be had, if it cannot
 */
async function fetchRuntime() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return;
  const installer = spawn(process.execPath, [require.resolve('electron/install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_SECONDS * 1000,
  });
  const notice = setTimeout(() => console.error("Downloading Electron's runtime…"), 3000);
  const status = await supervise(installer);
  clearTimeout(notice);
  if (status === 0) return;
  return installer.killed
    ? `Electron's runtime did not download within ${DOWNLOAD_SECONDS} s`
    : "Electron's runtime could not be downloaded";
}
