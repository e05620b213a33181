import { extname } from 'node:path';
import { InputError } from '../../errors.ts';
import type { Table } from '../table.ts';
import { encodeAligned } from './aligned.ts';
import type { Chunks } from './atomic.ts';
import { encodeCsv } from './csv.ts';
import { encodeJson } from './json.ts';

const FORMATS = {
  table: { extension: '.txt', encode: encodeAligned },
  csv: { extension: '.csv', encode: encodeCsv },
  json: { extension: '.json', encode: encodeJson },
} satisfies Record<string, { extension: string; encode: (table: Table) => Chunks }>;

export type Format = keyof typeof FORMATS;
export const formats = Object.keys(FORMATS) as Format[];

export async function* encodeTable(table: Table, format: Format): AsyncGenerator<string | Uint8Array> {
  yield* FORMATS[format].encode(table);
}

export function formatOfPath(path: string): Format {
  const format = formats.find((name) => FORMATS[name].extension === extname(path).toLowerCase());
  if (format) return format;
  const extensions = formats.map((name) => FORMATS[name].extension).join(', ');
  throw new InputError(`Cannot tell a format from the name ${path}. End it in one of ${extensions}.`);
}
