import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './root.js';

/** Spark's executors have no node_modules, so their bundle holds every library but these, which no task there may use. */
const NOT_ON_EXECUTORS = ['@duckdb/*', '@napi-rs/*', 'ssh2', 'pg', 'mysql2', 'kafkajs', '@e965/xlsx'];

/**
 * Bundles each entry to one CommonJS file in dist/: it starts sooner than an ES module, and loads from an asar.
 * zod and commander, which every command loads, go inside for the same reason, and so are devDependencies.
 * @param {Record<string, string>} entryPoints
 * @param {string[]} [leftOut] The packages that stay outside. By default, those that are installed with Adit.
 */
export async function bundleForNode(entryPoints, outdir = 'dist', leftOut = undefined) {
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
    external: leftOut ?? ['electron', ...Object.keys({ ...dependencies, ...optionalDependencies })],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.dirname': '__dirname' },
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
}

export async function buildEngine() {
  for (const name of ['cli', 'worker']) {
    rmSync(join(root, 'dist', `${name}.${process.platform}-${process.arch}.cache`), { force: true });
  }
  await bundleForNode({
    adit: 'engine/cli/launch.ts',
    cli: 'engine/cli/main.ts',
    'launch-worker': 'engine/run/launch-worker.ts',
    worker: 'engine/run/worker.ts',
    'job-thread': 'engine/pipeline/job-thread-entry.ts',
    'stream-thread': 'engine/pipeline/stream-thread-entry.ts',
    'table-thread': 'engine/workspace/table-thread-entry.ts',
    trial: 'engine/pipeline/compare/trial-process.ts',
  });
  await bundleForNode({ executor: 'engine/run/spark/executor.ts' }, 'dist', NOT_ON_EXECUTORS);
  keepBytecode('cli', ['adit.cjs', 'rules', '-'], 'a,b\n1,1\n0,1\n0,0\n');
  keepBytecode('worker', ['launch-worker.cjs']);
}

/**
 * Runs a bundle once, so that engine/bytecode.ts can keep what it compiled. Without that it only starts slower.
 * @param {string} name
 * @param {string[]} args
 */
function keepBytecode(name, args, input = '') {
  const env = { ...process.env, ADIT_KEEP_BYTECODE: name };
  spawnSync(process.execPath, args, { cwd: join(root, 'dist'), env, input });
}
