import type { Table } from '../table.ts';
import { writeAtomically } from './atomic.ts';
import { encodeTable, formatOfPath, type Format } from './formats.ts';

export interface WriteOptions {
  /** By default, the one that the extension names. */
  format?: Format;
  signal?: AbortSignal;
}

export async function writeTable(table: Table, path: string, { format, signal }: WriteOptions = {}): Promise<void> {
  await writeAtomically(path, encodeTable(table, format ?? formatOfPath(path)), signal);
}
