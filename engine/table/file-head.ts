import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { fileError } from './file-errors.ts';

export interface FileHead {
  path: string;
  /** The size of the whole file. */
  size: number;
  bytes: Buffer;
}

/** The start of a file, for telling what it is. */
export function readHead(path: string, most: number): FileHead {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) {
      throw new InputError(`Cannot read ${path}: it is a pipe or a device. Save the data to a file first.`);
    }
    const bytes = Buffer.alloc(Math.max(1, Math.min(most, stats.size)));
    return { path, size: stats.size, bytes: bytes.subarray(0, readAt(path, bytes, 0)) };
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

/** Fills `target` from that position, as far as the file goes, and returns the number of bytes read. */
export function readAt(path: string, target: Uint8Array, position: number): number {
  const file = openSync(path, 'r');
  try {
    let filled = 0;
    for (let got = -1; got !== 0 && filled < target.length; filled += got) {
      got = readSync(file, target, filled, target.length - filled, position + filled);
    }
    return filled;
  } finally {
    closeSync(file);
  }
}
