import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import { FORMAT_VERSION } from './schema.ts';
import type { Workspace } from './workspace.ts';

const UNSAVED_FILE = 'unsaved.json';
const RUNNABLE_FILE = 'runnable.json';

const unsavedRecord = z.object({ version: z.literal(FORMAT_VERSION), text: z.string(), folder: z.string().optional() });
export type Unsaved = Omit<z.output<typeof unsavedRecord>, 'version'>;

/** What the editor held of a pipeline, where that was not saved. */
export async function unsavedEdits({ entries }: Workspace, id: string): Promise<Unsaved | undefined> {
  const path = entries.pipeline.path(id, UNSAVED_FILE);
  if (!existsSync(path)) return undefined;
  try {
    const { text, folder } = unsavedRecord.parse(JSON.parse(await readFile(path, 'utf8')));
    return { text, folder };
  } catch {
    throw new InputError(`${path} is damaged, or is from a newer Adit. Update Adit, or remove that file.`);
  }
}

export function keepUnsavedEdits({ entries, drafts }: Workspace, id: string, edits?: Unsaved): Promise<void> {
  const path = entries.pipeline.path(id, UNSAVED_FILE);
  if (!edits) return rm(path, { force: true });
  return drafts.placeFile(path, (draft) => writeFile(draft, JSON.stringify({ version: FORMAT_VERSION, ...edits })));
}

/** A copy for `adit run`, which knows nothing of the folder that a workspace keeps for a pipeline. */
export async function keepRunnable({ entries, drafts }: Workspace, id: string, text: string): Promise<string> {
  const path = entries.pipeline.path(id, RUNNABLE_FILE);
  await drafts.placeFile(path, (draft) => writeFile(draft, text));
  return path;
}
