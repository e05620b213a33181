import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { CancelledError } from '../../errors.ts';
import { fileError } from '../file-errors.ts';

export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Writes beside `path`, syncs and renames, so the file is either as it was or whole. */
export async function writeAtomically(path: string, chunks: Chunks, signal?: AbortSignal): Promise<void> {
  // A link keeps pointing at the file, and the file keeps its rights.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.part`);
  try {
    const file = await open(draft, 'wx', existing?.mode);
    try {
      for await (const chunk of chunks) {
        if (signal?.aborted) throw new CancelledError();
        await file.writeFile(chunk);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError(error, 'write', path);
  }
}
