// Builds dist/. Name parts to build only those: `node scripts/build.js kernels engine`.
import { buildEngine } from './build/engine.js';
import { beginBuild } from './build/freshness.js';
import { buildKernels } from './build/kernels.js';
import { buildRenderer } from './build/renderer.js';
import { buildShell } from './build/shell.js';

/** @type {Record<string, () => Promise<void>>} */
const parts = { kernels: buildKernels, engine: buildEngine, renderer: buildRenderer, shell: buildShell };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
const recordBuild = beginBuild();
for (const name of chosen) {
  if (!Object.hasOwn(parts, name)) throw new Error(`No part "${name}". Choose from: ${Object.keys(parts).join(', ')}.`);
  await parts[name]();
}
if (process.argv.length === 2) recordBuild();
