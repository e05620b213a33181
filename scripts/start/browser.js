import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../build/root.js';
import { hasDisplay } from './display.js';
import { supervise } from './supervise.js';

/** @type {Partial<Record<NodeJS.Platform, string[]>>} */
const OPENERS = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };

/**
 * Runs `adit serve` until it is stopped, and opens the address that it prints.
 * @param {string[]} args
 * @returns {Promise<number>} the server's exit status
 */
export function serveToBrowser(args) {
  const server = spawn(process.execPath, [join(root, 'dist', 'adit.cjs'), 'serve', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  createInterface(server.stdout).on('line', console.log).once('line', openBrowser);
  return supervise(server);
}

/** @param {string} address */
function openBrowser(address) {
  const { BROWSER } = process.env;
  if (BROWSER === 'none' || !hasDisplay() || !address.startsWith('http://')) return;
  const [program, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => console.error(`No browser could be started with ${program}. Open the address yourself.`))
    .unref();
}
