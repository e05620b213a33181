import { bundleForNode } from './engine.js';

export async function buildShell() {
  await bundleForNode({
    shell: 'electron/main.ts',
    preload: 'electron/preload.ts',
    engine: 'electron/engine-process.ts',
  });
}
