// What the subcommands of `adit workspace` do. Loaded only when one of them runs.
import { createReadStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { analyses, exportsOf } from '../analyses/list.ts';
import { InputError } from '../errors.ts';
import { Destination } from '../pipeline/destination.ts';
import { runnerFor, withRun } from '../pipeline/run-analysis.ts';
import type { RunContext } from '../run/context.ts';
import { readParquet } from '../table/duck/duck.ts';
import { fileError } from '../table/file-errors.ts';
import { fromRows } from '../table/from-rows.ts';
import { readOptions } from '../table/read-options.ts';
import type { ParquetTable } from '../table/parquet-table.ts';
import type { Table } from '../table/table.ts';
import { counted, quoted } from '../words.ts';
import { addCopy, addInPlace, tableCopy } from '../workspace/datasets.ts';
import { allEntries, findEntry, theOne } from '../workspace/find-entry.ts';
import { addPipeline, pipelineText } from '../workspace/pipelines.ts';
import { readTable } from '../workspace/run-tables.ts';
import type { Entry } from '../workspace/schema.ts';
import { TRASH_DAYS } from '../workspace/trash.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { readFlags } from './flags.ts';
import { outputOptions, planOutput, planStreamOutput, printFindings, printStream } from './output.ts';
import { interruptibly, print, progressLine, say, sayNotes } from './terminal.ts';

export async function list(workspace: Workspace, command: Command): Promise<void> {
  const output = await planOutput(readFlags(command, outputOptions), [specOf('entries')], { workspace });
  const inTrash = command.getOptionValue('trash');
  const { entries, problems } = await allEntries(workspace);
  const rows = inTrash
    ? (await workspace.trash.list()).map((item) => ({ ...item }))
    : entries.map(([kind, entry]) => ({
        kind,
        id: entry.id,
        name: entry.name,
        created: entry.created,
        about: about(entry),
      }));
  const names = ['kind', 'id', 'name', ...(inTrash ? ['deleted'] : ['created', 'about'])];
  const columns = names.map((name) => ({ name, type: 'text' as const }));
  const notes = problems.map(({ message }) => ({ level: 'warning' as const, message }));
  const summary = `${counted(rows.length, 'entry', 'entries')} in ${inTrash ? 'the trash of ' : ''}${workspace.folder}.`;
  await printFindings({ tables: { entries: fromRows(columns, rows) }, notes, summary }, output);
}

export async function show(workspace: Workspace, { args }: Command): Promise<void> {
  const { kind, id } = await findEntry(workspace, args[0]);
  const entries = workspace.entries[kind];
  await print([`${JSON.stringify({ folder: entries.path(id), ...(await entries.get(id)) }, null, 2)}\n`]);
}

export async function write(workspace: Workspace, command: Command): Promise<void> {
  const { kind, id } = await findEntry(workspace, command.args[0]);
  if (kind === 'run') return writeRun(workspace, await workspace.entries.run.get(id), command);
  const { table, format, out, renew, allowServers } = command.opts();
  if (table !== undefined) throw new InputError('--table is for runs. Leave it out.');
  if (kind === 'dataset') {
    const output = await planStreamOutput(command, { workspace });
    const rows = await working(async (context) => {
      const stream = await readParquet([await tableCopy(workspace, id, context, { renew, allowServers })], context);
      return printStream(stream, output, context);
    });
    return say(out === undefined ? `${counted(rows, 'row')}.` : `Wrote ${counted(rows, 'row')} to ${out}.`);
  }
  if (format !== undefined) throw new InputError('A pipeline is written as it is. Leave out --format.');
  const chunks = [await pipelineText(workspace, id, kind)];
  await (out === undefined ? print(chunks) : (await Destination.at(out, { workspace })).write(chunks));
}

export async function add(workspace: Workspace, command: Command): Promise<void> {
  const { name, copy, pipeline } = command.opts();
  const [path, ...more] = command.args;
  const unreadable = (error: unknown): Promise<never> => Promise.reject(fileError(error, 'read', path));
  if ((copy || pipeline) && more.length > 0) throw new InputError('--copy and --pipeline take one file. Name one.');
  if (pipeline) {
    const text = await readFile(path, 'utf8').catch(unreadable);
    const { id } = await addPipeline(workspace, name ?? basename(path, '.json'), text, dirname(resolve(path)));
    return print([`${id}\n`]);
  }

  async function* content(): AsyncGenerator<Uint8Array> {
    try {
      yield* path === '-' ? process.stdin : createReadStream(path);
    } catch (error) {
      await unreadable(error);
    }
  }
  const settings = { name, options: readFlags(command, readOptions) };
  const { id } = copy
    ? await addCopy(workspace, basename(path), (to) => writeFile(to, content()), settings)
    : await addInPlace(workspace, command.args, settings);
  // Making the Parquet copy shows that it can be read. If not, nothing of it stays.
  await working((context) => tableCopy(workspace, id, context, { allowServers: true })).catch(async (error: Error) => {
    await workspace.drafts.discard(workspace.entries.dataset.path(id));
    throw error;
  });
  await print([`${id}\n`]);
}

export async function rename(workspace: Workspace, { args: [wanted, name] }: Command): Promise<void> {
  const { kind, id } = await findEntry(workspace, wanted);
  await workspace.entries[kind].update(id, { name });
}

export async function remove(workspace: Workspace, { args }: Command): Promise<void> {
  const { kind, id, name = id } = await findEntry(workspace, args[0]);
  await workspace.trash.put(kind, id);
  say(`Moved ${quoted(name)} to the trash. For ${TRASH_DAYS} days, adit workspace restore ${id} brings it back.`);
}

export async function restore({ trash }: Workspace, { args }: Command): Promise<void> {
  await trash.restore(theOne(await trash.list(), args[0], 'the trash').id);
}

export async function emptyTrash({ trash }: Workspace): Promise<void> {
  say(`Removed ${counted(await trash.empty(-Infinity), 'entry', 'entries')}.`);
}

async function writeRun(workspace: Workspace, run: Entry<'run'>, command: Command): Promise<void> {
  const exports = exportsOf(run.analysis);
  // The analysis's own list comes first, so that the default is the table that its command prints.
  const own = analyses.find(({ name }) => run.kind === 'run' && name === run.analysis)?.tables ?? [];
  const specs = [...new Set([...own, ...run.tables].map(({ name }) => name))].map(specOf);
  if (specs.length === 0) throw new InputError(`${quoted(run.name)} has no table. See adit workspace show.`);
  const output = await planOutput(readFlags(command, outputOptions), specs, { workspace }, exports);
  // Only an analysis's own formats draw on the other tables of the run.
  const needsAll = exports.some(({ format }) => format === output.exporter.format);
  const tables: Record<string, Table> = {};
  const large: Record<string, ParquetTable> = {};
  for (const stored of run.tables) {
    const { name, file, rowCount } = stored;
    if (stored.large) large[name] = { parquet: [workspace.entries.run.path(run.id, file)], rowCount };
    else if (needsAll || name === output.table) tables[name] = await readTable(workspace, run.id, stored);
  }
  await printFindings({ ...run, tables, large }, output);
}

function working<Result>(work: (context: RunContext) => Promise<Result>): Promise<Result> {
  return interruptibly((signal) =>
    withRun(runnerFor({}), { signal, onProgress: progressLine() }, async (context) => {
      const result = await work(context);
      sayNotes(context.notes);
      return result;
    }),
  );
}

function specOf(name: string) {
  return { name, title: name, description: '', columns: [] };
}

function about(entry: Entry): string {
  if ('summary' in entry) return entry.summary;
  if (!('source' in entry)) return entry.base ?? '';
  const { source } = entry;
  return source.kind === 'paths'
    ? source.paths.join(', ')
    : source.kind === 'copy'
      ? `A copy of ${source.original}`
      : source.url;
}
