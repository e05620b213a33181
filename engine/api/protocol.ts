// What travels between the engine and its page, as JSON.
import type { BaselineLimits, Preset, TableSpec } from '../analyses/contract.ts';
import type { ErrorData } from '../errors.ts';
import type { OptionSpec } from '../options.ts';
import type { Exporter } from '../pipeline/export.ts';
import type { KeptStatus } from '../pipeline/stream-status.ts';
import type { Note, Progress, Timings } from '../run/context.ts';
import type { Filter } from '../table/filter.ts';
import type { Guess } from '../table/read-options.ts';
import type { ColumnHead } from '../table/table-stream.ts';
import type { Entry, Problem, RunInput } from '../workspace/schema.ts';

export type OptionValues = Record<string, unknown>;

export interface AnalysisInfo {
  name: string;
  title: string;
  description: string;
  options: OptionSpec[];
  tables: readonly TableSpec[];
  reads?: DatasetInfo['holds'];
  presets: readonly Preset[];
  /** The name of the plain method that a comparison can add. */
  baseline?: string;
  baselineLimits?: BaselineLimits;
  onSpark: boolean;
}

export interface Catalog {
  analyses: AnalysisInfo[];
  /** The keys of the options that change how a file is read, and so its preview. */
  readKeys: string[];
  /** The keys of the options that describe the data, whatever the analysis: those for reading and for making items. */
  dataKeys: string[];
  /** What a job of each kind takes besides its analysis's options. */
  settings: Record<JobKind, OptionSpec[]>;
  /** What either kind takes besides, to run on a cluster. */
  sparkSettings: OptionSpec[];
  comparisonTables: readonly TableSpec[];
}

export type DatasetInfo = Entry<'dataset'>;

export interface WorkspaceInfo {
  folder: string;
  /** It goes when the server stops. */
  temporary: boolean;
  datasets: DatasetInfo[];
  pipelines: Entry<'pipeline'>[];
  streams: Entry<'stream'>[];
  problems: Problem[];
}

/** A table that stays in the engine; its rows are fetched by `id`. */
export interface TableInfo {
  id: string;
  rowCount: number;
  columns: Pick<ColumnHead, 'name' | 'type' | 'holds'>[];
  formats: ExportFormat[];
}

export interface PreviewInfo {
  table: TableInfo;
  /** Whether the table holds every row of the file. */
  whole: boolean;
  guesses: Guess[];
}

export interface Sort {
  column: string;
  descending: boolean;
}

/** Which rows of a table, and in which order. By default all, in its own. */
export interface Selection {
  sort?: Sort;
  filter?: Filter;
}

export type ExportFormat = Omit<Exporter, 'encode'>;
export type JobKind = 'run' | 'compare';

export interface JobRequest {
  kind: JobKind;
  analysis: string;
  dataset?: string;
  /** In place of a data set: paths that Spark reads. */
  inputs?: string[];
  options: OptionValues;
  settings: OptionValues;
}

/** What a job runs: an analysis, on a data set or not, or a pipeline of that name. */
export type JobHead = Omit<JobRequest, 'analysis' | 'inputs'> & {
  analysis?: string;
  pipeline?: string;
};

/** A pipeline in a file, or as a text with the folder that its paths start from. */
export interface PipelineChoice {
  path?: string;
  text?: string;
  folder?: string;
  parameters?: OptionValues;
}

export type PipelineJobRequest = PipelineChoice & { kind: JobKind; agreement?: string };

export interface JobResult {
  summary: string;
  notes: Note[];
  inputs: RunInput[];
  tables: Record<string, TableInfo>;
  timings?: Omit<Timings, 'spans'>;
}

/** How far a result is on its way into the workspace. It can be used in each of these states. */
export type Save = { state: 'saving' | 'saved' } | { state: 'failed'; message: string };

export type JobState =
  | { state: 'running'; progress?: Progress }
  | { state: 'done'; result: JobResult; save?: Save }
  | { state: 'failed'; error: ErrorData }
  | { state: 'cancelled' };

/** `number` counts the jobs as the server came to know them, from 1. A job run aside has 0, and no `save`. */
export type JobInfo = JobHead & JobState & { id: string; number: number; name: string };

/** The stream starts with `jobs`, `workspace` and each `stream`, and then tells of each change. */
export type EngineEvent =
  | { type: 'jobs'; jobs: JobInfo[] }
  | { type: 'job'; job: JobInfo }
  | { type: 'job-removed'; id: string }
  | { type: 'stream'; id: string; status: KeptStatus }
  | { type: 'workspace'; workspace: WorkspaceInfo };
