import { extname } from 'node:path';
import type { ExportSpec, Findings } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { streamOf, type TableStream } from '../table/table-stream.ts';
import type { Table } from '../table/table.ts';
import type { Chunks } from '../table/write/atomic.ts';
import { FORMATS, type WriteSettings } from '../table/write/formats.ts';
import { quoted } from '../words.ts';

/** A way to write a table. `encode` takes the table as shown, and all the tables of its run. */
export interface Exporter extends Pick<ExportSpec, 'format' | 'title' | 'extension'> {
  /** Not to be printed on a terminal. */
  binary?: boolean;
  encode(table: Table, all: Findings['tables'], settings?: WriteSettings): Chunks;
}

export interface StreamExporter extends Exporter {
  encodeStream(stream: TableStream, settings?: WriteSettings): Chunks;
}

/** The formats of any table. */
export const streamExporters: readonly StreamExporter[] = FORMATS.map(({ encode, ...names }) => ({
  ...names,
  encodeStream: encode,
  encode: (table, _, settings) => encode(streamOf(table), settings),
}));

/** The formats of the table of that name, given its analysis's `exports`. With no arguments, those of any table. */
export function exportersFor(table = '', exports: readonly ExportSpec[] = []): Exporter[] {
  return [...streamExporters, ...exports.filter(({ tables }) => tables.includes(table))];
}

export function exporterNamed<Kind extends Exporter>(
  exporters: readonly Kind[],
  format: string,
  table = 'This table',
): Kind {
  const found = exporters.find((exporter) => exporter.format === format);
  if (found) return found;
  const formats = exporters.map((exporter) => exporter.format).join(', ');
  throw new InputError(`${table} cannot be written as ${quoted(format)}. Choose one of ${formats}.`);
}

export const exporterOfLarge = (format: string): (typeof streamExporters)[number] =>
  exporterNamed(streamExporters, format, 'A table too large for memory');

export function exporterOfPath<Kind extends Exporter>(exporters: readonly Kind[], path: string): Kind {
  const found = exporters.find(({ extension }) => extension === extname(path).toLowerCase());
  if (found) return found;
  const extensions = [...new Set(exporters.map(({ extension }) => extension))].join(', ');
  throw new InputError(`Cannot tell a format for this table from the name ${path}. End it in one of ${extensions}.`);
}
