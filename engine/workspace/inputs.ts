import { resolve } from 'node:path';
import { parseAddress } from '../table/database/address.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import { isStandardInput, resolveInputs } from '../table/read/inputs.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { Fingerprint, RunInput } from './schema.ts';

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
  const source = isFileInput(input) ? resolve(input) : input;
  return { source, fingerprint: await fingerprintInput(input) };
}
