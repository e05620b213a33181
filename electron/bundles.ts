import { join } from 'node:path';

/** The shell runs as dist/shell.cjs, beside the other bundles. */
export function bundle(name: 'preload' | 'engine' | 'trial'): string {
  return join(import.meta.dirname, `${name}.cjs`);
}
