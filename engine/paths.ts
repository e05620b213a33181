import { join } from 'node:path';

// This file and the bundles in dist/ both lie one folder below the package, so one path serves both.
export function builtFile(name: string): string {
  return join(import.meta.dirname, '..', 'dist', name);
}
