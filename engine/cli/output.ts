import type { Command } from 'commander';
import * as z from 'zod';
import type { ExportSpec, Findings, TableSpec } from '../analyses/contract.ts';
import { allTables } from '../analyses/findings.ts';
import { InputError } from '../errors.ts';
import { option, parseOptions } from '../options.ts';
import { Destination, type Reads } from '../pipeline/destination.ts';
import {
  exporterNamed,
  exporterOfLarge,
  exporterOfPath,
  exportersFor,
  streamExporters,
  type Exporter,
  type StreamExporter,
} from '../pipeline/export.ts';
import { runnerFor, withRun } from '../pipeline/run-analysis.ts';
import type { Note, RunContext } from '../run/context.ts';
import { readParquet } from '../table/duck/duck.ts';
import { maskStream, maskTable, type Masking } from '../table/mask.ts';
import type { ParquetTable } from '../table/parquet-table.ts';
import { streamOf, type TableStream } from '../table/table-stream.ts';
import type { Table } from '../table/table.ts';
import { quoted } from '../words.ts';
import { readFlags } from './flags.ts';
import { interruptibly, print, progressLine, say, sayNotes } from './terminal.ts';

const group = 'Output';

type Text = z.ZodOptional<z.ZodType<string>>;
type OutputShape = Record<'table' | 'format' | 'out', Text> & { rawCsv: z.ZodDefault<z.ZodBoolean> };

export function outputOptionsWith(exports: readonly ExportSpec[]): z.ZodObject<OutputShape> {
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
      description: 'Write to this file or database URL. A failed run leaves what is there as it was',
      placeholder: 'FILE',
    }),
    rawCsv: option(z.boolean().default(false), {
      group,
      title: 'Raw CSV',
      description: 'In CSV, put no apostrophe before text that a spreadsheet would run as a formula',
    }),
  });
}

export const outputOptions = outputOptionsWith([]);
/** For a command whose result is one table, as a stream. */
export const streamOutputOptions = outputOptions.omit({ table: true });

export interface Printing<Kind extends Exporter = Exporter> {
  exporter: Kind;
  /** Standard output, where there is none. */
  out?: Destination;
  rawCsv: boolean;
}

export type Output = Printing & { table: string };

/** Checks the output flags before the work starts, so that a slip in them costs no time. */
export async function planOutput(
  given: unknown,
  tables: readonly TableSpec[],
  reads: Reads,
  exports: readonly ExportSpec[] = [],
): Promise<Output> {
  const { table = tables[0].name, ...flags } = parseOptions(outputOptionsWith(exports), given);
  if (!tables.some(({ name }) => name === table)) {
    throw new InputError(
      `--table cannot be ${quoted(table)}: choose one of ${tables.map(({ name }) => name).join(', ')}.`,
    );
  }
  return { table, ...(await planPrinting(flags, exportersFor(table, exports), reads)) };
}

/** The same for a command with `streamOutputOptions`. */
export function planStreamOutput(command: Command, reads: Reads): Promise<Printing<StreamExporter>> {
  return planPrinting(
    parseOptions(streamOutputOptions, readFlags(command, streamOutputOptions)),
    streamExporters,
    reads,
  );
}

async function planPrinting<Kind extends Exporter>(
  { format, out: address, rawCsv }: z.output<typeof streamOutputOptions>,
  exporters: readonly Kind[],
  reads: Reads,
): Promise<Printing<Kind>> {
  const out = address === undefined ? undefined : await Destination.at(address, reads);
  const toFile = out && !out.isDatabase;
  if (out && !toFile && format)
    throw new InputError('--format does not apply to a database. Drop it, or write to a file.');
  const exporter =
    toFile && !format ? exporterOfPath(exporters, out.address) : exporterNamed(exporters, format ?? 'table');
  if (exporter.binary && out === undefined && process.stdout.isTTY) {
    throw new InputError(`${exporter.title} is not text to show on a terminal. Add --out result${exporter.extension}.`);
  }
  return { exporter, out, rawCsv };
}

/** In such an output card numbers are masked. */
function isForPeople({ exporter, out }: Printing): boolean {
  return ['table', 'markdown'].includes(exporter.format) && !out?.isDatabase;
}

export async function printFindings(findings: Findings & { notes: Note[] }, output: Output): Promise<void> {
  const { table, out } = output;
  sayNotes(findings.notes);
  const large = findings.large?.[table];
  const masking = isForPeople(output) ? findings.masking : undefined;
  await (large ? printLarge(large, output, masking) : printHeld(findings, output, masking));
  say(out === undefined ? findings.summary : `${findings.summary} Wrote ${table} to ${out.address}.`);
}

async function printHeld(
  { answer, tables, large }: Findings,
  { table, exporter, out, rawCsv }: Output,
  masking?: Masking,
): Promise<void> {
  const chosen = masking && tables[table] ? maskTable(tables[table], masking) : tables[table];
  if (!chosen && answer !== undefined && (exporter.binary || out?.isDatabase)) {
    throw new InputError(`The result is one value, ${answer}, and no table. Print it, or write it to a text file.`);
  }
  if (!chosen && answer === undefined) {
    const made = Object.keys(allTables({ tables, large })).join(', ');
    throw new InputError(`These options do not make the table ${quoted(table)}; see --help. They make: ${made}.`);
  }
  const chunks = chosen ? exporter.encode(chosen, tables, { rawCsv, reuseChunks: out !== undefined }) : [`${answer}\n`];
  if (out === undefined) return print(chunks);
  await interruptibly((signal) => {
    if (!out.isDatabase) return out.write(chunks, signal);
    return withRun(runnerFor({ threads: 1 }), { signal }, (context) => out.writeTable(streamOf(chosen), {}, context));
  });
}

function printLarge(
  { parquet }: ParquetTable,
  { exporter: { format }, out, rawCsv }: Output,
  masking?: Masking,
): Promise<void> {
  const large = exporterOfLarge(format);
  const write = async (context: RunContext): Promise<void> => {
    if (out !== undefined && !masking) return out.writeParquetTable(parquet, { format, rawCsv }, context);
    const whole = await readParquet(parquet, context);
    const stream = masking ? maskStream(whole, masking) : whole;
    if (out !== undefined) return out.writeTable(stream, { format, rawCsv }, context);
    await print(large.encodeStream(stream, { rawCsv }));
  };
  return interruptibly((signal) =>
    withRun(runnerFor({}), { signal, onProgress: out === undefined ? undefined : progressLine() }, write),
  );
}

/** Returns the number of rows. */
export async function printStream(
  { columns, batches }: TableStream,
  { exporter, out, rawCsv }: Printing<StreamExporter>,
  context: RunContext,
  masking?: Masking,
): Promise<number> {
  let rows = 0;
  async function* counted(): AsyncGenerator<Table> {
    for await (const batch of batches) {
      rows += batch.rowCount;
      yield batch;
    }
  }
  const whole = { columns, batches: counted() };
  const stream = masking && isForPeople({ exporter, out, rawCsv }) ? maskStream(whole, masking) : whole;
  if (out === undefined) await print(exporter.encodeStream(stream, { rawCsv }));
  else await out.writeTable(stream, { format: exporter.format, rawCsv }, context);
  return rows;
}
