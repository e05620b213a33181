import { parse } from 'node:path';
import { composed } from '../accents.ts';
import { InputError } from '../errors.ts';
import type { RunContext } from '../run/context.ts';
import { listed, quoted } from '../words.ts';
import { tableCopy } from './datasets.ts';
import type { Workspace } from './workspace.ts';

interface Candidate {
  /** Unlike its names, this is no other table's. */
  id: string;
  names: string[];
  /** Used only where nothing has the wanted name itself. */
  nickname?: string;
  path(): Promise<string> | string;
}

/**
 * The Parquet files of those wanted names, in lower case, that the workspace knows. A data set goes by its name, with
 * or without the extension; a run's table by RUN/TABLE, or by RUN alone for the first. An id serves as a name.
 */
export async function namedTables(
  workspace: Workspace,
  wanted: readonly string[],
  context: RunContext,
  allowServers: boolean,
): Promise<Record<string, string>> {
  const { dataset: datasets, run: runs } = workspace.entries;
  const candidates = (await datasets.list()).entries.map(({ id, name }): Candidate => ({
    id,
    names: [name],
    nickname: parse(name).name,
    path: () => tableCopy(workspace, id, context, { allowServers }),
  }));
  for (const { id, name, tables } of (await runs.list()).entries) {
    for (const [at, table] of tables.entries()) {
      const names = [`${name}/${table.name}`, ...(at === 0 ? [name, id] : [])];
      candidates.push({ id: `${id}/${table.name}`, names, path: () => runs.path(id, table.file) });
    }
  }

  const found: [string, string][] = [];
  for (const name of wanted) {
    const isMeant = (own?: string): boolean => own !== undefined && composed(own).toLowerCase() === composed(name);
    const exact = candidates.filter(({ id, names }) => [id, ...names].some(isMeant));
    const matches = exact.length > 0 ? exact : candidates.filter(({ nickname }) => isMeant(nickname));
    if (matches.length > 1) {
      throw new InputError(
        `${quoted(name)} could be any of ${listed(matches.map(({ id }) => id))}. Name one by its id.`,
      );
    }
    if (matches.length === 1) found.push([name, await matches[0].path()]);
  }
  return Object.fromEntries(found);
}
