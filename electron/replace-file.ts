import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes the whole file or leaves the old one. It is synchronous, so that quitting cannot interrupt it. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.adit-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, content, { flush: true });
    renameSync(draft, path);
  } catch (cause) {
    rmSync(draft, { force: true });
    const reason = (cause as Error).message.split(',')[0];
    throw new Error(`${path} could not be written (${reason}). Choose another place.`, { cause });
  }
}
