import { resolve } from 'node:path';
import { withoutPasswords } from '../errors.ts';
import { parseAddress } from '../table/database/address.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import { isStandardInput, resolveInputs } from '../table/read/inputs.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { Fingerprint, RunInput } from './schema.ts';
import type { Workspace } from './workspace.ts';

export const isFileInput = (input: string): boolean => !isStandardInput(input) && !isDatabaseUrl(input);

/** Undefined for a database or a stream, and for files that cannot be read: the reader says why. */
export async function fingerprintInput(input: string): Promise<Fingerprint | undefined> {
  if (!isFileInput(input)) return undefined;
  return resolveInputs([input])
    .then(fingerprintOf)
    .catch(() => undefined);
}

/** An input as a run's record holds it. Call it before the run reads the input. */
export async function describeInput(input: string): Promise<RunInput> {
  // This refuses a URL that holds a password.
  if (isDatabaseUrl(input)) parseAddress(input);
  // A place on a cluster, such as hdfs://…, is no path of this machine.
  const source = isFileInput(input) && !/^\w{2,}:\//.test(input) ? resolve(input) : withoutPasswords(input);
  return { source, fingerprint: await fingerprintInput(input) };
}

/** What the data sets and the runs were read from. */
export async function keptSources({ entries }: Workspace): Promise<string[]> {
  const [datasets, runs] = await Promise.all([entries.dataset.list(), entries.run.list()]);
  const ofDatasets = datasets.entries.flatMap(({ source }) =>
    source.kind === 'copy' ? [] : source.kind === 'paths' ? source.paths : source.url,
  );
  return [...new Set([...ofDatasets, ...runs.entries.flatMap(({ inputs }) => inputs.map(({ source }) => source))])];
}
