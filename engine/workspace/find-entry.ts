import { composed } from '../accents.ts';
import { InputError } from '../errors.ts';
import { nearest } from '../suggestion.ts';
import { listed, quoted } from '../words.ts';
import type { Entry, Kind, Problem } from './schema.ts';
import type { Workspace } from './workspace.ts';

const SHORTEST_END = 4;

export async function allEntries({ entries }: Workspace): Promise<{ entries: [Kind, Entry][]; problems: Problem[] }> {
  const all: [Kind, Entry][] = [];
  const problems: Problem[] = [];
  for (const ofKind of Object.values(entries)) {
    const list = await ofKind.list();
    for (const entry of list.entries) all.push([ofKind.kind, entry]);
    problems.push(...list.problems);
  }
  return { entries: all, problems };
}

/** An entry that cannot be opened is found too, by its id, so that it can be deleted. */
export async function findEntry(
  workspace: Workspace,
  wanted: string,
): Promise<{ kind: Kind; id: string; name?: string }> {
  const { entries, problems } = await allEntries(workspace);
  return theOne([...entries.map(([kind, { id, name }]) => ({ kind, id, name })), ...problems], wanted, 'the workspace');
}

/** By id, by name, or by the end of an id. */
export function theOne<Item extends { id: string; name?: string }>(
  items: readonly Item[],
  wanted: string,
  place: string,
): Item {
  const matches = [
    items.filter(({ id }) => id === wanted),
    items.filter(({ name }) => name !== undefined && composed(name) === composed(wanted)),
    items.filter(({ id }) => wanted.length >= SHORTEST_END && id.endsWith(wanted)),
  ].find(({ length }) => length > 0);
  if (!matches) {
    const near = nearest(
      wanted,
      items.flatMap(({ name }) => name ?? []),
    );
    const fix = near ? `Did you mean ${quoted(near)}?` : 'See adit workspace list.';
    throw new InputError(`There is no ${quoted(wanted)} in ${place}. ${fix}`);
  }
  if (matches.length === 1) return matches[0];
  throw new InputError(`${quoted(wanted)} could be any of ${listed(matches.map(({ id }) => id))}. Name one by its id.`);
}
