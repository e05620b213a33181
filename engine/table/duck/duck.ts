// The one seam to DuckDB. It is light to import: the library is loaded by the first call.
import { shielded } from '../../run/shield.ts';

export { checkSql } from './check-sql.ts';
export { quoteIdentifier, quoteLiteral } from './quote.ts';

export const readParquet = onFirstUse(async () => (await import('./read-parquet.ts')).readParquet);
export const writeParquet = onFirstUse(async () => (await import('./write-parquet.ts')).writeParquet);
export const textToParquet = onFirstUse(async () => (await import('./text-to-parquet.ts')).textToParquet);
export const runSql = onFirstUse(async () => (await import('./run-sql.ts')).runSql);
export const sqlToParquet = onFirstUse(async () => (await import('./run-sql.ts')).sqlToParquet);

function onFirstUse<Parameters extends unknown[], Result>(
  load: () => Promise<(...parameters: Parameters) => Promise<Result>>,
): (...parameters: Parameters) => Promise<Result> {
  return async (...parameters) => (await shielded(load))(...parameters);
}
