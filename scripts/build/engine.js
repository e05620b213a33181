import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './root.js';

/** Every command loads these two, and one bundled file starts much sooner than their many small ones. */
const BUNDLED = ['zod', 'commander'];

/**
 * Bundles each entry to one CommonJS file in dist/: it starts sooner than an ES module, and loads from an asar.
 * @param {Record<string, string>} entryPoints
 */
export async function bundleForNode(entryPoints, outdir = 'dist') {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  await build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20.19',
    external: [
      'electron',
      ...Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    ],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.dirname': '__dirname' },
    logLevel: 'warning',
  });
}

export async function buildEngine() {
  await bundleForNode({
    adit: 'engine/cli/main.ts',
    worker: 'engine/run/worker.ts',
    'job-thread': 'engine/pipeline/job-thread-entry.ts',
    'table-thread': 'engine/workspace/table-thread-entry.ts',
    trial: 'engine/pipeline/compare/trial-process.ts',
  });
}
