import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../errors.ts';
import type { RunContext } from '../run/context.ts';
import { asParquet } from '../table/as-parquet.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import type { ReadOptions } from '../table/read-options.ts';
import { quoted } from '../words.ts';

export interface NamedInput {
  name: string;
  input: string;
}

/** From `NAME=FILE`, or from a bare `FILE`, which is named after its stem. */
export function namedInputs(written: readonly string[]): NamedInput[] {
  const seen = new Set<string>();
  return written.map(namedInput).map((named) => {
    if (seen.has(named.name.toLowerCase())) {
      throw new InputError(`Two inputs are named ${quoted(named.name)}. Give each its own name, as NAME=FILE.`);
    }
    seen.add(named.name.toLowerCase());
    return named;
  });
}

function namedInput(written: string): NamedInput {
  const [, name, input] = /^([^=/\\:]+)=(.+)$/s.exec(written) ?? [];
  if (name && !existsSync(written)) return { name, input };
  if (written === '-') return { name: 'stdin', input: written };
  // A URL may hold a password, so it is not repeated.
  if (isDatabaseUrl(written)) throw new InputError('A database needs a name in a query. Write it as NAME=URL.');
  if (/[*?]/.test(written) && !existsSync(written)) {
    throw new InputError(`The files ${written} need one name in a query. Write them as NAME=${written}.`);
  }
  return { name: basename(resolve(written)).replace(/(?<=.)(\.\w+)?(\.gz)?$/i, ''), input: written };
}

/** From each name to a Parquet file, as `runSql` takes them. */
export async function importInputs(
  inputs: readonly NamedInput[],
  options: ReadOptions,
  context: RunContext,
): Promise<Record<string, string>> {
  const tables: [string, string][] = [];
  for (const { name, input } of inputs) tables.push([name, await asParquet([input], options, context)]);
  return Object.fromEntries(tables);
}
