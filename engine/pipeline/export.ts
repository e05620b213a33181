import { extname } from 'node:path';
import type { ExportSpec } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { encodeAligned } from '../table/write/aligned.ts';
import { encodeCsv } from '../table/write/csv.ts';
import { encodeJson } from '../table/write/json.ts';
import { encodeMarkdown } from '../table/write/markdown.ts';
import { quoted } from '../words.ts';

/** A way to write a table. `encode` takes the table as shown, and all the tables of its run. */
export type Exporter = Omit<ExportSpec, 'tables'>;

const FOR_ANY_TABLE: readonly Exporter[] = [
  { format: 'table', title: 'Lined-up text', extension: '.txt', encode: encodeAligned },
  { format: 'csv', title: 'CSV', extension: '.csv', encode: encodeCsv },
  { format: 'json', title: 'JSON', extension: '.json', encode: encodeJson },
  { format: 'markdown', title: 'Markdown', extension: '.md', encode: encodeMarkdown },
];

/** The formats of the table of that name, given its analysis's `exports`. With no arguments, those of any table. */
export function exportersFor(table = '', exports: readonly ExportSpec[] = []): Exporter[] {
  return [...FOR_ANY_TABLE, ...exports.filter(({ tables }) => tables.includes(table))];
}

export function exporterNamed(exporters: readonly Exporter[], format: string): Exporter {
  const found = exporters.find((exporter) => exporter.format === format);
  if (found) return found;
  const formats = exporters.map((exporter) => exporter.format).join(', ');
  throw new InputError(`This table cannot be written as ${quoted(format)}. Choose one of ${formats}.`);
}

export function exporterOfPath(exporters: readonly Exporter[], path: string): Exporter {
  const found = exporters.find(({ extension }) => extension === extname(path).toLowerCase());
  if (found) return found;
  const extensions = exporters.map(({ extension }) => extension).join(', ');
  throw new InputError(`Cannot tell a format for this table from the name ${path}. End it in one of ${extensions}.`);
}
