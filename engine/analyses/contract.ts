import type * as z from 'zod';
import type { Cluster } from '../run/cluster.ts';
import type { Note, RunContext } from '../run/context.ts';
import type { Json, Operator, StreamContext } from '../stream/contract.ts';
import type { Masking } from '../table/mask.ts';
import type { ParquetTable } from '../table/parquet-table.ts';
import type { ColumnType, Spelled, Table } from '../table/table.ts';
import type { Chunks } from '../table/write/atomic.ts';

export interface ColumnSpec {
  name: string;
  type: ColumnType;
  holds?: Spelled;
  description: string;
  /** A fraction that reads best as a percentage. */
  percent?: boolean;
  /** What grids and charts show for a missing value, where that has a meaning. */
  blank?: string;
  /** Present only under some options. */
  optional?: boolean;
}

/** A chart of a table, as data. `x`, `y` and `color` name its columns; docs/reports.md says how each mark uses them. */
export interface ChartSpec {
  title: string;
  mark: 'bar' | 'line' | 'scatter' | 'histogram' | 'box' | 'heatmap' | 'timeline';
  x?: string;
  y?: string;
  color?: string;
  /** How the rows that fall together become one value. */
  aggregate?: 'count' | 'sum' | 'mean' | 'median' | 'least' | 'greatest';
  /** At most so many. Their edges are round numbers. */
  bins?: number;
  logX?: boolean;
  logY?: boolean;
  /** In place of the columns' names. */
  xLabel?: string;
  yLabel?: string;
  /** In place of `y` and `color`: several columns, each with its name in the legend. */
  series?: Record<string, string>;
  /** Keeps categories in the table's order, and not the largest first. */
  inOrder?: boolean;
  /** A column of truth values: the rows where it is true are not drawn. */
  unless?: string;
  /** The name of a guide line on which y equals x. */
  diagonal?: string;
  /** For a scatter of offsets: equal scales, the 95 % error ellipse, and circles round 0,0 that hold 50 and 95 %. */
  ellipse?: boolean;
  /** For a timeline: the column where each span ends, and one that groups the lanes. */
  end?: string;
  group?: string;
}

export interface TableSpec {
  name: string;
  title: string;
  description: string;
  columns: readonly ColumnSpec[];
  /** Further columns follow these, named by the input. */
  openEnded?: true;
  /** The input's own columns come before these. */
  afterInput?: true;
  /** A report lists its rows only when asked to. Its charts are drawn all the same. */
  onRequest?: true;
  charts?: readonly ChartSpec[];
}

export interface Findings {
  /** By the names in `Analysis.tables`. A table that the options did not ask for is absent. */
  tables: Record<string, Table>;
  /** Those that need not fit in memory. Their files are the user's, or come from `context.resultFile`. */
  large?: Record<string, ParquetTable>;
  /** One sentence: "6 rules in 187 rows." */
  summary: string;
  /** Where the options ask for a single figure, the command line prints this in place of a table. */
  answer?: string;
  /** Why the run has failed, though its tables are whole. The command line shows them, and ends with status 1. */
  failure?: string;
  /** The columns, of any of its tables, that are masked wherever people look, and whole only in data formats. */
  masking?: Masking;
}

/** The greatest value of each numeric option that a plain method can take. */
export type BaselineLimits = Record<string, number>;

/** A starting point for the options, which a form offers. */
export interface Preset {
  title: string;
  description: string;
  options: Record<string, unknown>;
  /** Options that the user must still choose. */
  needs?: readonly string[];
}

/** A file format that only this analysis can write, beside those that any table has. */
export interface ExportSpec {
  /** The value of `--format`. */
  format: string;
  title: string;
  extension: string;
  /** The result tables that it can write. */
  tables: readonly string[];
  /** `table` may be sorted or filtered; `all` is the run's whole result. */
  encode(table: Table, all: Findings['tables']): Chunks;
}

/** An analysis fed in pieces, by a stream. It shares its code with the analysis's `run`. */
export interface LiveAnalysis<Schema extends z.ZodObject = z.ZodObject> {
  options: Schema;
  /** The first is the main one. */
  tables: readonly TableSpec[];
  /** The options that its state does not depend on, and that may therefore change under a checkpoint. */
  adjustable?: readonly string[];
  /** What it makes of a record depends on no other, so that several processes may share the records. */
  stateless?: true;
  /** Throws an `InputError` for what is wrong with the options beyond their schema, without starting anything. */
  check?(options: z.output<Schema>): void | Promise<void>;
  /** `state` is the operator's last snapshot, or `null` at the first start. */
  start(options: z.output<Schema>, state: Json, context: StreamContext): Promise<Operator>;
}

/** An analysis on a cluster, where no machine holds all rows. It gives what the analysis's `run` gives. */
export interface ClusterAnalysis<Schema extends z.ZodObject = z.ZodObject> {
  /** The table that it always gives to `cluster.write`, and so needs a folder for. */
  writes?: string;
  /** By how much a column's numbers may differ from one thread's. By default they are equal. */
  tolerance?(column: string): number;
  /** The tables of which only the first so many rows come back. */
  mostRows?: Record<string, number>;
  /** Throws an `InputError` for options that cannot work there, before anything is started. */
  check?(options: z.output<Schema>): void;
  run(inputs: readonly string[], options: z.output<Schema>, cluster: Cluster, context: RunContext): Promise<Findings>;
}

/** All that Adit knows of an analysis. Flags, help, HTTP validation, the form and the reference derive from it. */
export interface Analysis<Schema extends z.ZodObject = z.ZodObject> {
  /** The command: `adit NAME`. */
  name: string;
  title: string;
  description: string;
  /** A strict object of fields made with `option()`. */
  options: Schema;
  /** The first is the main one. */
  tables: readonly TableSpec[];
  /** What its inputs hold, if not a table. The window offers it for the data sets that hold the same. */
  reads?: 'archives';
  presets?: readonly Preset[];
  exports?: readonly ExportSpec[];
  /** Options that select a plain method with the same answer, for `adit compare --baseline`. */
  baseline?: { label: string; options: Record<string, unknown>; limits?: BaselineLimits };
  live?: LiveAnalysis;
  cluster?: ClusterAnalysis<Schema>;
  /** Starts in the phase `load`, and enters `compute` once the input is read. */
  run(inputs: readonly string[], options: z.output<Schema>, context: RunContext): Promise<Findings>;
}

export function defineAnalysis<Schema extends z.ZodObject>(analysis: Analysis<Schema>): Analysis<Schema> {
  return analysis;
}

/** A maker of seeded sample data: `adit generate NAME`. */
export interface SampleMaker<Schema extends z.ZodObject = z.ZodObject> {
  name: string;
  description: string;
  options: Schema;
  /** The file's content, and what was planted in it. */
  generate(options: z.output<Schema>): { chunks: Iterable<string | Uint8Array>; notes: Note[] };
}

export interface SampleFolder {
  /** `path` is the names from the folder down. */
  files: { path: string[]; chunks: Chunks }[];
  notes: Note[];
}

/** A maker of a sample that is a folder of files: `adit generate NAME --out DIR`. */
export interface FolderMaker<Schema extends z.ZodObject = z.ZodObject> extends Omit<SampleMaker<Schema>, 'generate'> {
  generate(options: z.output<Schema>): Promise<SampleFolder>;
}
