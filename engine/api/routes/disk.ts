import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { readPipelineFile } from '../../pipeline/file/read-file.ts';
import { looksLikePipeline } from '../../pipeline/file/schema.ts';
import { fileError } from '../../table/file-errors.ts';
import type { FolderListing } from '../disk-protocol.ts';
import { absolutePath, query } from '../request.ts';

const MOST_LISTED = 500;

/** The entries whose names start with `prefix`, in any letter case. Hidden ones are listed once it starts with a dot. */
async function listFolder(path: string, prefix: string): Promise<FolderListing> {
  const all = await readdir(path, { withFileTypes: true }).catch((error: unknown) =>
    Promise.reject(fileError(error, 'read', path)),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  const wanted = all
    .filter(({ name }) => (prefix ? name.toLowerCase().startsWith(prefix.toLowerCase()) : !name.startsWith('.')))
    .sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || compare(a.name, b.name));
  const entries = await Promise.all(
    wanted.slice(0, MOST_LISTED).map(async ({ name }) => {
      // Broken links, pipes and devices cannot be opened.
      const facts = await stat(join(path, name)).catch(() => undefined);
      if (!facts?.isFile() && !facts?.isDirectory()) return [];
      return { name, path: join(path, name), bytes: facts.isFile() ? facts.size : undefined };
    }),
  );
  const parent = dirname(path) === path ? undefined : dirname(path);
  return { path, parent, entries: entries.flat(), omitted: Math.max(0, wanted.length - MOST_LISTED) };
}

function holdsPipeline(path: string): boolean {
  try {
    return looksLikePipeline(readPipelineFile(path).text);
  } catch {
    // Too large for one, or not readable as one: the readers of data will judge it.
    return false;
  }
}

export function diskRoutes(): Hono {
  const place = z.strictObject({ path: absolutePath.default(homedir), prefix: z.string().max(300).default('') });
  return new Hono()
    .get('/', async (context) => {
      const { path, prefix } = query(context, place);
      return context.json(await listFolder(resolve(path), prefix));
    })
    .get('/kind', async (context) => {
      const { path } = query(context, z.strictObject({ path: absolutePath }));
      const facts = await stat(path).catch(() => undefined);
      return context.json({ kind: facts?.isFile() && holdsPipeline(path) ? 'pipeline' : 'data' });
    });
}
