import { createHash } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import type { Fingerprint } from './schema.ts';

// These two are part of the stored format: with others, no earlier hash would match.
const BLOCKS = 64;
const BLOCK_BYTES = 256 * 1024;

/**
 * Takes the files as one run of bytes, and hashes all of it up to 16 MiB. Of more, it hashes 64 evenly spaced blocks,
 * the first and the last among them. A pipe or a device has no fingerprint, since reading would use it up.
 */
export async function fingerprintOf(paths: readonly string[]): Promise<Fingerprint | undefined> {
  const files = [];
  let bytes = 0;
  let modified = 0;
  for (const path of paths) {
    const file = await stat(path);
    if (!file.isFile()) return undefined;
    files.push({ path, first: bytes, end: (bytes += file.size) });
    modified = Math.max(modified, file.mtimeMs);
  }

  const step = Math.max(BLOCK_BYTES, (bytes - BLOCK_BYTES) / (BLOCKS - 1));
  const starts = Array.from({ length: BLOCKS }, (_, block) => Math.round(block * step));
  const hash = createHash('sha256');
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  let hashedBytes = 0;
  for (const { path, first, end } of files) {
    const within = starts.filter((start) => start < end && start + BLOCK_BYTES > first);
    if (within.length === 0) continue;
    const file = await open(path);
    try {
      for (const start of within) {
        const from = Math.max(start, first);
        const { bytesRead } = await file.read(buffer, 0, Math.min(start + BLOCK_BYTES, end) - from, from - first);
        hash.update(buffer.subarray(0, bytesRead));
        hashedBytes += bytesRead;
      }
    } finally {
      await file.close();
    }
  }
  const sha256 = hash.digest('hex');
  return { files: files.length, bytes, modified: new Date(modified).toISOString(), sha256, hashedBytes };
}
