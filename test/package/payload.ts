import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { root } from '../support/files.ts';
import { npm } from './checkout.ts';

const require = createRequire(import.meta.url);

/** How Electron's program marks its fuses. A version, a count and one digit for each fuse follow. */
export const FUSE_MARK = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';
const FUSES_AS_RELEASED = '10110001';

/** Packs the app around a placeholder for Electron's runtime, which needs no network. Gives the packed folder. */
export async function pack(folder) {
  const runtime = join(folder, 'runtime');
  mkdirSync(join(runtime, 'resources'), { recursive: true });
  writeFileSync(join(runtime, 'electron'), FUSE_MARK + FUSES_AS_RELEASED);
  writeFileSync(join(runtime, 'version'), require('electron/package.json').version);
  const settings = [`-c.electronDist=${runtime}`, `-c.directories.output=${folder}`];
  await npm('npm run package -- --linux dir', root, { more: settings, env: { NO_UPDATE_NOTIFIER: '1' } });
  return join(folder, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
}

/** Copies the packed resources with app.asar as a folder, which is how Electron shows the archive to the engine. */
export function spreadOut(resources, folder) {
  cpSync(resources, folder, { recursive: true, filter: (path) => !path.startsWith(join(resources, 'app.asar')) });
  extractAll(join(resources, 'app.asar'), join(folder, 'app.asar'));
  return join(folder, 'app.asar');
}
