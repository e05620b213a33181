// A report while it is being put together, and what a run offers it.
import type { JobInfo } from '../../../engine/api/protocol.ts';
import {
  defaultSections,
  LONGEST_TITLE,
  REPORT_VERSION,
  type ReportSpec,
  type Section,
} from '../../../engine/report/schema.ts';
import { tablesOf } from '../../state/select.ts';
import type { Workbench } from '../../state/workbench.ts';
import { chartsOfRun } from '../charts/built-charts.ts';

export type Run = Extract<JobInfo, { state: 'done' }>;

/** The key lets a section keep its focus while it moves. */
export interface Item {
  key: number;
  section: Section;
}

export interface Draft {
  title: string;
  items: Item[];
}

export const runsOf = (jobs: readonly JobInfo[]): Run[] => jobs.filter((job) => job.state === 'done');

export function firstDraft(state: Workbench, runId: string): Draft {
  const run = runsOf(state.jobs).find(({ id }) => id === runId);
  if (!run) return { title: 'Report', items: [] };
  const tables = tablesOf(state.catalog, run).map((spec) => ({
    ...spec,
    rowCount: run.result.tables[spec.name].rowCount,
  }));
  const sections = defaultSections(run.id, tables).map((section) => asOnShow(state, section));
  const subject = state.datasets.find(({ id }) => id === run.dataset)?.name ?? run.pipeline ?? run.name;
  return {
    title: `Report on ${subject}`.slice(0, LONGEST_TITLE),
    items: sections.map((section, key) => ({ key, section })),
  };
}

/** Every section that can be made of a run. */
export function offersOf(state: Workbench, run: Run): Section[] {
  const tables = tablesOf(state.catalog, run);
  return [
    { kind: 'summary', run: run.id },
    ...tables.map(({ name }) => asOnShow(state, { kind: 'table', run: run.id, table: name })),
    ...chartsOfRun(state, run.id).map((chart) => ({ kind: 'chart' as const, run: run.id, ...chart })),
  ];
}

/** A table comes with the order and the filter that it has in its run's tab. */
function asOnShow({ shown }: Workbench, section: Section): Section {
  if (section.kind !== 'table') return section;
  const { sort, filter } = shown[section.run]?.selections?.[section.table] ?? {};
  return { ...section, sort, filter };
}

export const runOf = (runs: readonly Run[], section: Section): Run | undefined =>
  runs.find(({ id }) => 'run' in section && id === section.run);

/** What a section is called until it has a heading of its own. */
export function nameOf({ catalog, jobs }: Workbench, section: Section): string {
  if (section.kind === 'note') return 'Note';
  if (section.kind === 'summary') return 'Summary';
  const run = runOf(runsOf(jobs), section);
  const table = (run && tablesOf(catalog, run).find(({ name }) => name === section.table)?.title) ?? section.table;
  return section.kind === 'chart' ? section.chart.title || `Chart of ${table}` : table;
}

/** Without the sections of runs that have been deleted. */
export function specOf({ title, items }: Draft, runs: readonly Run[]): ReportSpec {
  const sections = items.map(({ section }) => section);
  return {
    version: REPORT_VERSION,
    title,
    sections: sections.filter((section) => section.kind === 'note' || runOf(runs, section)),
  };
}

export function withSection(draft: Draft, section: Section): Draft {
  const key = Math.max(-1, ...draft.items.map((item) => item.key)) + 1;
  return { ...draft, items: [...draft.items, { key, section }] };
}

export function moved(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from]);
}
