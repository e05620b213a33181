import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import * as z from 'zod';
import type { Findings, TableSpec } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { option, parseOptions } from '../options.ts';
import type { Note } from '../run/context.ts';
import { fileError } from '../table/file-errors.ts';
import { encodeTable, formatOfPath, formats, type Format } from '../table/write/formats.ts';
import { writeTable } from '../table/write/write-table.ts';
import { quoted } from '../words.ts';
import { interruptibly, print, say, sayNotes } from './terminal.ts';

const group = 'Output';

export const outputOptions = z.strictObject({
  table: option(z.string().optional(), {
    group,
    title: 'Table',
    description: 'Which result table to print; the first by default',
    placeholder: 'NAME',
  }),
  format: option(z.enum(formats).optional(), {
    group,
    title: 'Format',
    description: 'How to write it: by default a lined-up table, or what the extension of --out names',
  }),
  out: option(z.string().min(1).optional(), {
    group,
    title: 'File',
    description: 'Write there. A failed run leaves an existing file as it was',
    placeholder: 'FILE',
  }),
});

export interface Output {
  table: string;
  format: Format;
  out?: string;
}

/** Checks the output flags before the work starts, so that a slip in them costs no time. */
export function planOutput(given: unknown, tables: readonly TableSpec[], inputs: readonly string[] = []): Output {
  const { table = tables[0].name, format, out } = parseOptions(outputOptions, given);
  if (!tables.some(({ name }) => name === table)) {
    throw new InputError(
      `--table cannot be ${quoted(table)}: choose one of ${tables.map(({ name }) => name).join(', ')}.`,
    );
  }
  if (out !== undefined) checkDestination(out, inputs);
  return { table, out, format: format ?? (out === undefined ? 'table' : formatOfPath(out)) };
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
  { table, format, out }: Output,
): Promise<void> {
  const chosen = findings.tables[table];
  if (!chosen) {
    const made = Object.keys(findings.tables).join(', ');
    throw new InputError(`These options do not make the table ${quoted(table)}; see --help. They make: ${made}.`);
  }
  sayNotes(findings.notes);
  if (out === undefined) await print(encodeTable(chosen, format));
  else await interruptibly((signal) => writeTable(chosen, out, { format, signal }));
  say(out === undefined ? findings.summary : `${findings.summary} Wrote ${table} to ${out}.`);
}
