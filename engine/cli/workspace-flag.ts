import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { InputError, toErrorData, fromErrorData } from '../errors.ts';
import { forViewing } from '../pipeline/for-viewing.ts';
import type * as keeping from '../pipeline/keep-run.ts';
import type { RunHooks } from '../run/context.ts';
import { newResultFolder } from '../run/scratch.ts';
import { isDatabaseUrl } from '../table/database/database.ts';
import { say, sayNotes } from './terminal.ts';

export function addWorkspaceFlag(command: Command, description = 'Keep the run in this workspace'): Command {
  const flag = new Option('--workspace <DIR>', description).argParser((folder) => {
    if (folder === '') throw new InputError('--workspace cannot be "": name a folder.');
    return folder;
  });
  return command.addOption(flag);
}

type Folders = Pick<RunHooks, 'resultFolder' | 'keptFolder'>;

export interface Steps<Result> {
  /** Called before `run`, and only if the run is to be kept. */
  describe(helpers: typeof keeping): Promise<keeping.RunSubject>;
  run(folders: Folders): Promise<Result>;
  show(result: Result): Promise<void>;
}

/** Runs and shows. Under --workspace it also keeps the run; if that fails, the result is still shown. */
export async function runAndKeep<Result extends keeping.Outcome>(
  command: Command,
  steps: Steps<Result>,
): Promise<void> {
  const folder: string | undefined = command.getOptionValue('workspace');
  const { resultFolder, remove } = newResultFolder();
  let failure: string | undefined;
  async function show(result: Result): Promise<void> {
    const out: string | undefined = command.getOptionValue('out');
    failure = result.failure;
    if (!failure || out === undefined || !(isDatabaseUrl(out) || existsSync(out))) return steps.show(result);
    sayNotes(result.notes);
    say(`The run failed, so ${out} is left as it was. For its rows, give --out a new file.`);
  }
  try {
    if (folder === undefined) await show(await steps.run({ resultFolder }));
    else await keepIn(folder, { ...steps, show }, resultFolder);
  } finally {
    await remove();
  }
  if (failure) throw new Error(failure);
}

async function keepIn<Result extends keeping.Outcome>(
  folder: string,
  steps: Steps<Result>,
  resultFolder: string,
): Promise<void> {
  const helpers = await import('../pipeline/keep-run.ts');
  const { keptFolderOf, Workspace } = await import('../workspace/workspace.ts');
  const subject = await steps.describe(helpers);
  const workspace = await Workspace.open(folder, { create: true });
  const result = await steps.run({ resultFolder, keptFolder: keptFolderOf(folder) });
  // Before it is shown, since a reader such as `head` can end the process.
  const kept = await forViewing(result, { resultFolder })
    .then((masked) => helpers.keepRun(workspace, subject, masked))
    .catch(toErrorData);
  await steps.show(result);
  if ('message' in kept) throw fromErrorData({ ...kept, message: `The run was not kept. ${kept.message}` });
  say(`Kept as "${kept.name}" (${kept.id}) in ${folder}.`);
}

export const ALLOW_SERVERS = [
  '--allow-servers',
  'Let a kept data set be read from the database or share that it names',
] as const;
