import type { ReadOptions } from '../read-options.ts';

/** Missing in any column, unless the user names the markers. */
const ALWAYS_MISSING = ['', '?'];

/** Missing only among numbers, dates and truth values: among regions, NA is North America. */
export const MISSING_UNLESS_TEXT = ['NA', 'N/A', 'NaN', 'null', 'NULL', 'nan', 'n/a', '#N/A'];

export function isUsualMissing(cell: string): boolean {
  return ALWAYS_MISSING.includes(cell) || MISSING_UNLESS_TEXT.includes(cell);
}

export function missingInText({ missing }: ReadOptions): Set<string> {
  return new Set(missing ? ['', ...missing] : ALWAYS_MISSING);
}
