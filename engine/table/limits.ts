import { InputError } from '../errors.ts';
import { grouped } from '../words.ts';

/** Limits on what is read. docs/limits.md states them. */
export const MOST_COLUMNS = 100_000;
/** Past this Adit avoids DuckDB where it can, whose time grows with the square of the columns: a minute for 16,000. */
export const WIDE_COLUMNS = 1000;
export const MOST_ROWS = 2_000_000_000;
export const MOST_RECORD_CHARACTERS = 16_000_000;
export const MOST_CELL_CHARACTERS = 1_000_000;
/** Different values in one column, or different items. A JavaScript Map holds 2²⁴ keys. */
export const MOST_DISTINCT_VALUES = 16_000_000;

export function checkRowCount(rowCount: number): void {
  if (rowCount <= MOST_ROWS) return;
  throw new InputError(`${grouped(rowCount)} rows are more than the limit of ${grouped(MOST_ROWS)}. Use fewer.`);
}
