import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const program = resolve('dist/adit.cjs');
export const peer = (name) => resolve('test/bench/peers', name);

// Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`. The OpenBLAS settings
// would hold NumPy back from this processor's best kernels.
const { NODE_EXTRA_CA_CERTS, OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs a process to its end, and returns its output and its whole time. */
export function timeProcess(command, args, options = {}) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, {
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    ...options,
  });
  const wallMs = performance.now() - began;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return { wallMs, stdout, stderr };
}

export const timeAdit = (args) => timeProcess(process.execPath, [program, ...args]);

/** The median of what each measurement returns. They take turns, after one round that is not counted. */
export async function sideBySide(rounds, measurements) {
  const samples = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, measure] of Object.entries(measurements)) samples[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values.slice(1))]));
}

/** The rows of `adit compare`, which runs each configuration in fresh processes. */
export function compareAdit(args, runs) {
  return JSON.parse(timeAdit(['compare', ...args, '--runs', String(runs), '--format', 'json']).stdout);
}

/** A generated input, kept in .cache/ for the next run. */
export async function cachedInput(name, write) {
  mkdirSync('.cache/bench', { recursive: true });
  const path = join('.cache/bench', name);
  if (!existsSync(path)) await write(path);
  return resolve(path);
}

export function binaryTable(rows, columns) {
  return cachedInput(`binary-${rows}x${columns}.csv`, (path) =>
    timeAdit(['generate', 'binary', '--rows', String(rows), '--columns', String(columns), '--out', path]),
  );
}

export function sharedData(name) {
  const path = resolve('../shared/data', name);
  if (!existsSync(path)) throw new Error(`The benchmark needs the public data set ${path}; see docs/performance.md.`);
  return path;
}
