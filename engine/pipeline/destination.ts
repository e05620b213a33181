// The one way for a door to write where the user says. It cannot be had without saying what must not be replaced.
import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../errors.ts';
import { isNetworkPath } from '../paths.ts';
import type { RunContext } from '../run/context.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import { fileError } from '../table/file-errors.ts';
import { isStandardInput, resolveInputs, statsOf } from '../table/read/inputs.ts';
import type { TableStream } from '../table/table-stream.ts';
import { replaceAtomically, writeAtomically, type Chunks } from '../table/write/atomic.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { writeOut, writeOutParquet, type OutSettings } from './write-out.ts';

/** What a command or a route reads. */
export interface Reads {
  /** Files, globs, folders and databases. */
  inputs?: readonly string[];
  /** Stands for all that its data sets and its runs were read from. */
  workspace?: Workspace;
}

/** A file or a database table that is known to be no input. Each write is all or nothing. */
export class Destination {
  private constructor(readonly address: string) {}

  static async at(address: string, { inputs = [], workspace }: Reads): Promise<Destination> {
    if (await wouldReplace(address)) {
      const kept = workspace ? await (await import('../workspace/inputs.ts')).keptSources(workspace) : [];
      // Someone else's workspace may name a share, which a mere look would log in to.
      const near = kept.filter((source) => !isNetworkPath(source) || isNetworkPath(address));
      if (await isAmong(address, [...inputs, ...near])) {
        throw new InputError(`Writing ${address} would replace the input. Choose another name.`);
      }
    }
    return new Destination(address);
  }

  get isDatabase(): boolean {
    return isDatabaseUrl(this.address);
  }

  write(chunks: Chunks, signal?: AbortSignal): Promise<void> {
    return writeAtomically(this.address, chunks, signal);
  }

  fill(make: (draft: string) => Promise<void>): Promise<void> {
    return replaceAtomically(this.address, make);
  }

  writeTable(stream: TableStream, settings: OutSettings, context: RunContext): Promise<void> {
    return writeOut(stream, this.address, settings, context);
  }

  writeParquetTable(files: readonly string[], settings: OutSettings, context: RunContext): Promise<void> {
    return writeOutParquet(files, this.address, settings, context);
  }
}

/** Refuses a file whose folder is absent. */
async function wouldReplace(address: string): Promise<boolean> {
  if (isDatabaseUrl(address))
    return (await import('../table/database/address.ts')).parseAddress(address).mode === 'replace';
  try {
    statSync(dirname(address));
    return statSync(address, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    throw fileError(error, 'write', address);
  }
}

async function isAmong(address: string, inputs: readonly string[]): Promise<boolean> {
  if (isDatabaseUrl(address)) {
    const { identityOf } = await import('./file/paths.ts');
    return inputs.filter(isDatabaseUrl).map(identityOf).includes(identityOf(address));
  }
  // An input that is gone or unreadable is for its reader to speak of, and must not hide the others.
  const found = inputs.filter((input) => !input.includes('://')).map((input) => resolveInputs([input]).catch(() => []));
  const files = (await Promise.all(found)).flat().filter((input) => statsOf(input));
  const read = files.map((file) => statSync(file, { bigint: true }));
  if (inputs.some(isStandardInput)) read.push(fstatSync(0, { bigint: true }));
  return read.map(inodeOf).includes(inodeOf(statSync(address, { bigint: true })));
}

const inodeOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;
