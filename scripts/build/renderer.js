import { join } from 'node:path';
import { root } from './root.js';

/** Builds the page into dist/renderer, from where the engine serves it. */
export async function buildRenderer() {
  const [{ build }, { default: react }] = await Promise.all([import('vite'), import('@vitejs/plugin-react')]);
  await build({
    configFile: false,
    root: join(root, 'renderer'),
    plugins: [react()],
    logLevel: 'warn',
    build: {
      outDir: join(root, 'dist', 'renderer'),
      emptyOutDir: true,
      // The page's content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      reportCompressedSize: false,
    },
  });
}
