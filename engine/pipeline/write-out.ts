import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../errors.ts';
import type { RunContext } from '../run/context.ts';
import { isDatabaseUrl, writeDatabase } from '../table/database/database.ts';
import { fileError } from '../table/file-errors.ts';
import type { TableStream } from '../table/table-stream.ts';
import { writeAtomically } from '../table/write/atomic.ts';
import type { WriteSettings } from '../table/write/formats.ts';
import { exporterNamed, exporterOfPath, streamExporters } from './export.ts';

/** Writes a table to a database, or to a file in the given format or that of its extension. All or nothing. */
export async function writeOut(
  stream: TableStream,
  destination: string,
  { format, ...settings }: WriteSettings & { format?: string },
  context: RunContext,
): Promise<void> {
  if (isDatabaseUrl(destination)) return writeDatabase(destination, stream, context);
  const exporter = format ? exporterNamed(streamExporters, format) : exporterOfPath(streamExporters, destination);
  await writeAtomically(destination, exporter.encodeStream(stream, settings), context.signal);
}

/** Refuses a file whose folder is absent, or that is one of the inputs. */
export function checkDestination(out: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.dev}:${stats.ino}`;
  };
  try {
    statSync(dirname(out));
    const existing = identity(out);
    if (existing === undefined || !inputs.some((input) => !isDatabaseUrl(input) && identity(input) === existing))
      return;
  } catch (error) {
    throw fileError(error, 'write', out);
  }
  throw new InputError(`Writing ${out} would replace the input. Choose another name.`);
}
