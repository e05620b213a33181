// A spec, with its runs looked up and its tables read: what each format writes out.
import { version } from '../../package.json';
import type { ColumnSpec, TableSpec } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import type { RunContext } from '../run/context.ts';
import { grouped, listed, quoted } from '../words.ts';
import { theOne } from '../workspace/find-entry.ts';
import type { Entry } from '../workspace/schema.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { ChartSource } from './chart-data.ts';
import type { ChartSpec } from './charts.ts';
import { factsOf, type RunFacts } from './facts.ts';
import { moment } from './figures.ts';
import { DEFAULT_ROWS, shownColumns, type ReportSpec, type Section } from './schema.ts';
import { conditionsOf, select, type Selected } from './selection.ts';

/** Excel's limit, less the header. */
const SHEET_ROWS = 1_048_575;
const MOST_CELLS = { page: 500_000, workbook: 50_000_000 };

/** `source` names the run, where the report has several. */
export type Block = { title: string; source?: string } & (
  | { kind: 'note'; text: string }
  | { kind: 'summary'; run: RunFacts }
  | ({ kind: 'table'; description: string; specs: readonly ColumnSpec[] } & Selected)
  | { kind: 'chart'; chart: ChartSpec; table: ChartSource; specs: readonly ColumnSpec[]; caption: string }
);

export interface ReportDocument {
  title: string;
  byline: string;
  blocks: Block[];
  runs: RunFacts[];
}

export interface Sources {
  workspace: Workspace;
  /** What is declared of a run's tables, each of which it lists. */
  specsOf(run: Entry<'run'>): readonly TableSpec[];
}

/** A workbook takes every row of a table, and a page the first few. */
export async function documentOf(
  spec: ReportSpec,
  { workspace, specsOf }: Sources,
  medium: keyof typeof MOST_CELLS,
  context: RunContext,
): Promise<ReportDocument> {
  const { entries } = await workspace.entries.run.list();
  const runNamed = (name: string): Entry<'run'> => theOne(entries, name, "the workspace's runs");
  const runs = new Set(spec.sections.flatMap((section) => ('run' in section ? [runNamed(section.run)] : [])));

  async function blockOf(section: Section): Promise<Block> {
    if (section.kind === 'note') return { kind: 'note', title: section.title ?? '', text: section.text };
    const run = runNamed(section.run);
    if (section.kind === 'summary') {
      return { kind: 'summary', title: section.title || run.name, run: factsOf(run, workspace.folder) };
    }
    const stored = run.tables.find(({ name }) => name === section.table);
    const declared = specsOf(run).find(({ name }) => name === section.table);
    if (!stored || !declared) {
      const names = listed(run.tables.map(({ name }) => name));
      throw new InputError(`${quoted(run.name)} has no table ${quoted(section.table)}. Its tables are ${names}.`);
    }
    const source = runs.size > 1 ? run.name : undefined;
    if (section.kind === 'chart') {
      const title = section.title || section.chart.title || declared.title;
      const table = { parquet: workspace.entries.run.path(run.id, stored.file), filter: section.filter };
      const conditions = conditionsOf(section.filter ?? {});
      const caption = conditions && `Only the rows with ${conditions}.`;
      return { kind: 'chart', title, source, chart: section.chart, table, specs: declared.columns, caption };
    }
    const names = stored.columns.map(({ name }) => name);
    const wanted =
      medium === 'page'
        ? { names: shownColumns(section, names), mostRows: section.rows ?? DEFAULT_ROWS }
        : { names: section.columns ?? names, mostRows: SHEET_ROWS };
    const selected = await select({ workspace, run: run.id, stored }, section, wanted, context);
    const { title, description, columns: specs } = declared;
    // A description may tell of the table's own order, and of flags.
    const told = section.sort || description.includes('--') ? '' : description.replace(/([^.])$/, '$1.');
    return { kind: 'table', title: section.title || title, source, description: told, specs, ...selected };
  }

  const blocks: Block[] = [];
  let cells = 0;
  for (const section of spec.sections) {
    const block = await blockOf(section);
    if (block.kind === 'table') cells += block.table.rowCount * block.table.columns.length;
    if (cells > MOST_CELLS[medium]) {
      const most = grouped(MOST_CELLS[medium]);
      throw new InputError(`A report's ${medium} holds at most ${most} cells. Choose fewer rows, columns or tables.`);
    }
    blocks.push(block);
  }
  return {
    title: spec.title.trim() || 'Report',
    byline: `Made with Adit ${version}, ${moment(new Date().toISOString())}`,
    blocks,
    runs: [...runs].map((run) => factsOf(run, workspace.folder)),
  };
}
