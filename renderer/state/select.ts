import type { TableSpec } from '../../engine/analyses/contract.ts';
import type { AnalysisInfo, Catalog, DatasetInfo, JobInfo } from '../../engine/api/protocol.ts';
import type { OptionSpec } from '../../engine/options.ts';
import { likelySpec } from '../../engine/report/schema.ts';
import type { Form, Workbench } from './workbench.ts';

const EMPTY_FORM: Form = { run: {}, compare: {} };

export function activeJob({ jobs, activeTab }: Workbench): JobInfo | undefined {
  return jobs.find(({ id }) => id === activeTab);
}

/** The data set in the active tab, or the one that its job ran on. */
export function activeDataset(state: Workbench): DatasetInfo | undefined {
  const wanted = activeJob(state)?.dataset ?? state.activeTab;
  return state.datasets.find(({ id }) => id === wanted);
}

interface SidebarItem {
  kind: 'dataset' | 'job' | 'pipeline' | 'stream';
  id: string;
  name: string;
  tab: string;
}

/** The data set, run, pipeline or stream that a tab shows. */
export function entryOf({ datasets, jobs, pipelines, streams }: Workbench, tab = ''): SidebarItem | undefined {
  const id = tab.replace(/^(pipeline|stream):/, '');
  const lists = [
    ['dataset', datasets],
    ['job', jobs],
    ['pipeline', pipelines],
    ['stream', streams],
  ] as const;
  for (const [kind, list] of lists) {
    const name = list.find((entry) => entry.id === id)?.name;
    if (name !== undefined) return { kind, id, name, tab };
  }
  return undefined;
}

export function recentEntries(state: Workbench): SidebarItem[] {
  return state.recent.flatMap((tab) => entryOf(state, tab) ?? []).slice(0, 10);
}

/** The first option that the chosen preset needs and the form lacks. */
export function missingOption(state: Workbench, dataset: string): OptionSpec | undefined {
  const { needs, run } = formOf(state, dataset);
  return currentAnalysis(state, dataset).options.find(({ key }) => needs?.includes(key) && !run[key]);
}

/** Why a comparison could not run the plain method under the form's options. */
export function baselineObstacle(state: Workbench, dataset: string): string | undefined {
  const { options, baselineLimits: limits = {} } = currentAnalysis(state, dataset);
  const over = options.find(({ key }) => Number(formOf(state, dataset).run[key]) > limits[key]);
  return over && `The plain method runs only while “${over.title}” is at most ${limits[over.key]}`;
}

/** The analysis chosen for a data set, by default the active one. */
export function currentAnalysis(state: Workbench, dataset = activeDataset(state)?.id ?? ''): AnalysisInfo {
  const analyses = analysesFor(state, dataset);
  return analyses.find(({ name }) => name === formOf(state, dataset).analysis) ?? analyses[0];
}

/** Those that read what the data set holds. A database may hold anything. */
export function analysesFor(
  { catalog, datasets }: Pick<Workbench, 'catalog' | 'datasets'>,
  dataset?: string,
): AnalysisInfo[] {
  const { holds, source } = datasets.find(({ id }) => id === dataset) ?? {};
  return catalog.analyses.filter(({ reads }) => reads === holds || source?.kind === 'database');
}

/** None for a pipeline, or for a run that a later release kept. */
export function analysisOf(catalog: Catalog, job: JobInfo): AnalysisInfo | undefined {
  return catalog.analyses.find(({ name }) => name === job.analysis);
}

export function formOf({ forms }: Workbench, dataset: string): Form {
  return forms[dataset] ?? EMPTY_FORM;
}

/** The tables that a finished job has, the main one first. */
export function tablesOf(catalog: Catalog, job: JobInfo): TableSpec[] {
  const specs = job.kind === 'compare' ? catalog.comparisonTables : (analysisOf(catalog, job)?.tables ?? []);
  const tables = job.state === 'done' ? job.result.tables : {};
  const names = Object.keys(tables);
  const others = names.filter((name) => !specs.some((spec) => spec.name === name));
  return [
    ...specs.filter(({ name }) => names.includes(name)),
    ...others.map((name) => likelySpec({ ...tables[name], name }, catalog.analyses)),
  ];
}

export function shownTable({ catalog, shown }: Pick<Workbench, 'catalog' | 'shown'>, job: JobInfo): TableSpec {
  const specs = tablesOf(catalog, job);
  return specs.find(({ name }) => name === shown[job.id]?.table) ?? specs[0];
}
