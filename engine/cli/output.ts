import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod';
import type { ExportSpec, Findings, TableSpec } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { option, parseOptions } from '../options.ts';
import { exporterNamed, exporterOfPath, exportersFor, type Exporter } from '../pipeline/export.ts';
import type { Note } from '../run/context.ts';
import { fileError } from '../table/file-errors.ts';
import { writeAtomically } from '../table/write/atomic.ts';
import { quoted } from '../words.ts';
import { interruptibly, print, say, sayNotes } from './terminal.ts';

const group = 'Output';

type Text = z.ZodOptional<z.ZodType<string>>;

export function outputOptionsWith(
  exports: readonly ExportSpec[],
): z.ZodObject<Record<'table' | 'format' | 'out', Text>> {
  const formats = [...exportersFor(), ...exports].map(({ format }) => format);
  return z.strictObject({
    table: option(z.string().optional(), {
      group,
      title: 'Table',
      description: 'Which result table to print; the first by default',
      placeholder: 'NAME',
    }),
    format: option(z.enum(formats).optional(), {
      group,
      title: 'Format',
      description: `One of ${formats.join(', ')}. By default a lined-up table, or what the extension of --out names`,
      placeholder: 'FORMAT',
    }),
    out: option(z.string().min(1).optional(), {
      group,
      title: 'File',
      description: 'Write there. A failed run leaves an existing file as it was',
      placeholder: 'FILE',
    }),
  });
}

export const outputOptions = outputOptionsWith([]);

export interface Output {
  table: string;
  exporter: Exporter;
  out?: string;
}

/** Checks the output flags before the work starts, so that a slip in them costs no time. */
export function planOutput(
  given: unknown,
  tables: readonly TableSpec[],
  inputs: readonly string[] = [],
  exports: readonly ExportSpec[] = [],
): Output {
  const { table = tables[0].name, format, out } = parseOptions(outputOptionsWith(exports), given);
  if (!tables.some(({ name }) => name === table)) {
    throw new InputError(
      `--table cannot be ${quoted(table)}: choose one of ${tables.map(({ name }) => name).join(', ')}.`,
    );
  }
  if (out !== undefined) checkDestination(out, inputs);
  const exporters = exportersFor(table, exports);
  const byName = out === undefined || format !== undefined;
  return {
    table,
    out,
    exporter: byName ? exporterNamed(exporters, format ?? 'table') : exporterOfPath(exporters, out),
  };
}

function checkDestination(out: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.dev}:${stats.ino}`;
  };
  try {
    statSync(dirname(out));
    const existing = identity(out);
    if (existing === undefined || !inputs.some((input) => identity(input) === existing)) return;
  } catch (error) {
    throw fileError(error, 'write', out);
  }
  throw new InputError(`--out ${out} would replace the input. Choose another name.`);
}

export async function printFindings(
  findings: Findings & { notes: Note[] },
  { table, exporter, out }: Output,
): Promise<void> {
  const { answer } = findings;
  sayNotes(findings.notes);
  const chosen = findings.tables[table];
  if (!chosen && answer === undefined) {
    const made = Object.keys(findings.tables).join(', ');
    throw new InputError(`These options do not make the table ${quoted(table)}; see --help. They make: ${made}.`);
  }
  const chunks = chosen ? exporter.encode(chosen, findings.tables) : [`${answer}\n`];
  if (out === undefined) await print(chunks);
  else await interruptibly((signal) => writeAtomically(out, chunks, signal));
  say(out === undefined ? findings.summary : `${findings.summary} Wrote ${table} to ${out}.`);
}
