import type { TableSpec } from '../../engine/analyses/contract.ts';
import type { AnalysisInfo, Catalog, DatasetInfo, JobInfo } from '../../engine/api/protocol.ts';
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

/** The analysis chosen for a data set, by default the active one. */
export function currentAnalysis(state: Workbench, dataset = activeDataset(state)?.id ?? ''): AnalysisInfo {
  const { analyses } = state.catalog;
  return analyses.find(({ name }) => name === formOf(state, dataset).analysis) ?? analyses[0];
}

export function analysisOf(catalog: Catalog, job: JobInfo): AnalysisInfo {
  return catalog.analyses.find(({ name }) => name === job.analysis) as AnalysisInfo;
}

export function formOf({ forms }: Workbench, dataset: string): Form {
  return forms[dataset] ?? EMPTY_FORM;
}

export function jobTitle(catalog: Catalog, job: JobInfo): string {
  return `${job.kind === 'compare' ? 'Comparison' : analysisOf(catalog, job).title} ${job.number}`;
}

/** The tables that a finished job has, the main one first. */
export function tablesOf(catalog: Catalog, job: JobInfo): TableSpec[] {
  const specs = job.kind === 'compare' ? catalog.comparisonTables : analysisOf(catalog, job).tables;
  return specs.filter(({ name }) => job.state === 'done' && name in job.result.tables);
}

export function shownTable({ catalog, shown }: Workbench, job: JobInfo): TableSpec {
  const specs = tablesOf(catalog, job);
  return specs.find(({ name }) => name === shown[job.id]?.table) ?? specs[0];
}
