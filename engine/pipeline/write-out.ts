import { createReadStream } from 'node:fs';
import type { RunContext } from '../run/context.ts';
import { isDatabaseUrl, writeDatabase } from '../table/database/database.ts';
import { readParquet, sqlToParquet } from '../table/duck/duck.ts';
import type { TableStream } from '../table/table-stream.ts';
import { writeAtomically } from '../table/write/atomic.ts';
import type { WriteSettings } from '../table/write/formats.ts';
import { exporterNamed, exporterOfPath, streamExporters } from './export.ts';

export type OutSettings = WriteSettings & { format?: string };

/** Writes a table to a database, or to a file in the given format or that of its extension. All or nothing. */
export async function writeOut(
  stream: TableStream,
  destination: string,
  { format, ...settings }: OutSettings,
  context: RunContext,
): Promise<void> {
  if (isDatabaseUrl(destination)) return writeDatabase(destination, stream, context);
  const exporter = format ? exporterNamed(streamExporters, format) : exporterOfPath(streamExporters, destination);
  await writeAtomically(destination, exporter.encodeStream(stream, { ...settings, reuseChunks: true }), context.signal);
}

/** The same for a table in Parquet files, which DuckDB alone can join into one. */
export async function writeOutParquet(
  files: readonly string[],
  destination: string,
  settings: OutSettings,
  context: RunContext,
): Promise<void> {
  if (isDatabaseUrl(destination) || settings.format !== 'parquet') {
    return writeOut(await readParquet(files, context), destination, settings, context);
  }
  const joined = context.scratchFile('.parquet');
  await sqlToParquet('FROM parts', { parts: files }, joined, context);
  await writeAtomically(destination, createReadStream(joined), context.signal);
}
