// Bundles the benchmark, which is TypeScript that imports the engine, and runs it: `npm run bench -- rules`.
import { spawnSync } from 'node:child_process';
import { bundleForNode } from './build/engine.js';
import { root } from './build/root.js';
import { getReady } from './start/get-ready.js';

getReady();
await bundleForNode({ bench: 'test/bench/main.ts' }, '.cache');
const args = ['.cache/bench.cjs', ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1;
