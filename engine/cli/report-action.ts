// What `adit report` does. Loaded only when it runs.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { InputError } from '../errors.ts';
import { Destination } from '../pipeline/destination.ts';
import { makeReport, specsOf } from '../pipeline/make-report.ts';
import { printToPdf } from '../report/pdf.ts';
import { defaultSections, LONGEST_TITLE, MOST_ROWS, parseReport, REPORT_VERSION } from '../report/schema.ts';
import type { ReportSpec, Section } from '../report/schema.ts';
import { fileError } from '../table/file-errors.ts';
import { grouped, listed, quoted } from '../words.ts';
import { defaultWorkspace } from '../workspace/default-folder.ts';
import { theOne } from '../workspace/find-entry.ts';
import { Workspace } from '../workspace/workspace.ts';
import { interruptibly, print, say } from './terminal.ts';

const FORMATS = ['html', 'pdf', 'md', 'xlsx', 'json'] as const;

interface Flags {
  workspace?: string;
  out?: string;
  spec?: string;
  title?: string;
  note?: string[];
  table?: string[];
  rows?: string;
}

export async function report(runs: readonly string[], flags: Flags): Promise<void> {
  const { out } = flags;
  const format = out === undefined ? 'html' : FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`);
  if (!format) throw new InputError('--out must end in .html, .pdf, .md or .xlsx; or in .json, for the spec.');
  if (flags.spec !== undefined && (runs.length > 0 || flags.table)) {
    throw new InputError('--spec names its own runs and tables. Leave out RUN and --table.');
  }
  const workspace = await Workspace.open(flags.workspace ?? defaultWorkspace());
  const base = await (flags.spec === undefined ? specOfRuns(workspace, runs, flags.table) : readSpec(flags.spec));
  const spec = withFlags(base, flags);
  const file = out === undefined ? undefined : await Destination.at(out, { workspace });
  await interruptibly(async (signal) => {
    let content: string | Uint8Array = `${JSON.stringify(spec, null, 2)}\n`;
    if (format !== 'json') {
      const request = { folder: workspace.folder, spec, format: format === 'pdf' ? 'html' : format };
      content = await makeReport(request, { signal });
      if (format === 'pdf') content = await printToPdf(content, signal);
    }
    await (file ? file.write([content], signal) : print([content]));
  });
  if (out !== undefined) say(`Wrote ${quoted(spec.title)} to ${out}.`);
}

async function specOfRuns(workspace: Workspace, wanted: readonly string[], only?: string[]): Promise<ReportSpec> {
  const { entries } = await workspace.entries.run.list();
  if (entries.length === 0) {
    throw new InputError(`${workspace.folder} holds no run. Keep one by adding --workspace to an analysis's command.`);
  }
  const latest = entries.reduce((a, b) => (a.created > b.created ? a : b));
  const runs = wanted.length > 0 ? wanted.map((name) => theOne(entries, name, "the workspace's runs")) : [latest];
  const names = [...new Set(runs.flatMap(({ tables }) => tables.map(({ name }) => name)))];
  const unknown = only?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no table ${quoted(unknown)}. Choose from ${listed(names)}.`);

  const sections = runs.flatMap((run): Section[] => {
    if (!only) return defaultSections(run.id, specsOf(run));
    const chosen = only.flatMap((name) => specsOf(run).filter((table) => table.name === name));
    return [
      ...defaultSections(run.id, chosen).filter(({ kind }) => kind !== 'table'),
      ...chosen.map(({ name }) => ({ kind: 'table' as const, run: run.id, table: name })),
    ];
  });
  const title = runs.map(({ name }) => name).join(', ');
  return { version: REPORT_VERSION, title: `Report on ${title}`.slice(0, LONGEST_TITLE), sections };
}

async function readSpec(path: string): Promise<ReportSpec> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => Promise.reject(fileError(error, 'read', path)));
  try {
    return parseReport(JSON.parse(text.trim()), path);
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`${path} is not JSON. ${error.message}.`) : error;
  }
}

function withFlags(spec: ReportSpec, { title = spec.title, note = [], rows }: Flags): ReportSpec {
  if (rows !== undefined && !(/^[1-9]\d*$/.test(rows) && Number(rows) <= MOST_ROWS)) {
    throw new InputError(`--rows cannot be ${quoted(rows)}: give a whole number from 1 to ${grouped(MOST_ROWS)}.`);
  }
  const sections = [
    ...note.map((text) => ({ kind: 'note', text })),
    ...spec.sections.map((section) =>
      section.kind === 'table' && rows ? { ...section, rows: Number(rows) } : section,
    ),
  ];
  return parseReport({ ...spec, title, sections }, 'The report');
}
