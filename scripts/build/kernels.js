import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './root.js';

/** Compiles each engine/…/NAME.as.ts to dist/NAME.wasm. */
export async function buildKernels() {
  const { default: asc } = await import('assemblyscript/asc');
  const sources = readdirSync(join(root, 'engine'), { recursive: true, encoding: 'utf8' });
  for (const source of sources.filter((path) => path.endsWith('.as.ts'))) {
    const { error, stderr } = await asc.main([
      join('engine', source),
      ...['--baseDir', root, '--outFile', join('dist', `${basename(source, '.as.ts')}.wasm`)],
      ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', 'simd,threads'],
      // Kernels own no memory: engine/run/arena.ts hands them one that threads can share.
      ...['--importMemory', '--noExportMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
    ]);
    if (error) throw new Error(`${source} does not compile:\n${stderr.toString()}`);
  }
}
