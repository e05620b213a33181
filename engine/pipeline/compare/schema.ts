// The options and tables of a comparison. It imports nothing of Node, so the renderer may take it.
import * as z from 'zod';
import type { ColumnSpec, TableSpec } from '../../analyses/contract.ts';
import { option } from '../../options.ts';
import { sparkOptions } from '../../run/spark/options.ts';

const group = 'Comparing';

export const compareOptions = z.strictObject({
  runs: option(z.int().min(1).max(1000).default(5), {
    title: 'Runs',
    description: 'How many times to run each configuration',
    placeholder: 'N',
    group,
  }),
  threads: option(z.int().min(1).max(256).optional(), {
    title: 'Most threads',
    description: 'The most threads to try. By default, all cores',
    placeholder: 'N',
    group,
  }),
  baseline: option(z.boolean().default(false), {
    title: 'Baseline',
    description: 'Also run the plain method, on one thread',
    group,
  }),
});

/** An analysis can be timed on Spark too; a pipeline cannot. */
export const compareAnalysisOptions = compareOptions.extend(sparkOptions.shape);

const configuration: ColumnSpec = { name: 'configuration', type: 'text', description: 'How the analysis was run' };
const threads: ColumnSpec = { name: 'threads', type: 'integer', description: 'Threads started; missing for Spark' };
const digest: ColumnSpec = { name: 'digest', type: 'text', description: 'A hash of all result tables' };
const phases: ColumnSpec[] = [
  { name: 'startup_ms', type: 'number', description: 'Starting the process, and waiting for its threads or Spark' },
  { name: 'load_ms', type: 'number', description: 'Reading the input' },
  { name: 'compute_ms', type: 'number', description: 'Finding the result' },
];

const byConfiguration = { x: 'configuration', inOrder: true };

export const configurationsTable: TableSpec = {
  name: 'configurations',
  title: 'Configurations',
  description: 'One row for each way of running. The phases are those of its median run.',
  columns: [
    configuration,
    threads,
    { name: 'wall_ms', type: 'number', description: 'Median time from launch to result' },
    { name: 'mean_ms', type: 'number', description: 'Mean time from launch to result' },
    { name: 'stddev_ms', type: 'number', description: 'Its sample standard deviation; missing for a single run' },
    { name: 'min_ms', type: 'number', description: 'The quickest run' },
    { name: 'max_ms', type: 'number', description: 'The slowest run' },
    ...phases,
    { name: 'work_ms', type: 'number', description: 'Time without start-up: load and compute' },
    { name: 'peak_rss_mb', type: 'number', description: 'The most resident memory of any run, in millions of bytes' },
    { name: 'speedup', type: 'number', description: "One thread's wall_ms divided by this row's" },
    { name: 'work_speedup', type: 'number', description: "One thread's work_ms divided by this row's" },
    { name: 'baseline', type: 'boolean', description: 'Whether this is the plain method' },
    digest,
  ],
  charts: [
    {
      title: 'Time by phase',
      mark: 'bar',
      ...byConfiguration,
      series: { startup_ms: 'Start-up', load_ms: 'Load', compute_ms: 'Compute' },
      yLabel: 'Milliseconds',
    },
    { title: 'Peak memory', mark: 'bar', ...byConfiguration, y: 'peak_rss_mb', yLabel: 'Megabytes' },
    {
      title: 'Speed-up',
      mark: 'line',
      x: 'threads',
      series: { speedup: 'Whole run', work_speedup: 'Without start-up' },
      unless: 'baseline',
      diagonal: 'Ideal',
      xLabel: 'Threads',
      yLabel: 'Times as fast',
    },
  ],
};

export const runsTable: TableSpec = {
  name: 'runs',
  title: 'Runs',
  description: 'One row for each counted run.',
  columns: [
    configuration,
    threads,
    { name: 'run', type: 'integer', description: 'Its round, from 1' },
    { name: 'wall_ms', type: 'number', description: 'Time from launch to result' },
    ...phases,
    { name: 'peak_rss_mb', type: 'number', description: 'The most resident memory, in millions of bytes' },
    { name: 'threads_used', type: 'integer', description: 'Threads that had a partition to work on' },
    digest,
  ],
  charts: [{ title: 'Spread of the runs', mark: 'box', ...byConfiguration, y: 'wall_ms', yLabel: 'Milliseconds' }],
};

export const timelineTable: TableSpec = {
  name: 'timeline',
  title: 'Timeline',
  description: "One row for each partition of each configuration's median run.",
  columns: [
    configuration,
    threads,
    { name: 'worker', type: 'integer', description: 'The thread; 0 leads the run' },
    { name: 'phase', type: 'text', description: 'load or compute' },
    { name: 'step', type: 'text', description: 'What was being done' },
    { name: 'start_ms', type: 'number', description: 'Its start, from when the process began the analysis' },
    { name: 'end_ms', type: 'number', description: 'Its end' },
  ],
  onRequest: true,
  charts: [
    {
      title: 'Partitions on each worker',
      mark: 'timeline',
      x: 'start_ms',
      end: 'end_ms',
      y: 'worker',
      group: 'configuration',
      color: 'step',
      inOrder: true,
      xLabel: 'Milliseconds',
    },
  ],
};

export const estimateTable: TableSpec = {
  name: 'estimate',
  title: 'Estimate',
  description: 'With Spark: two estimates of the size from which the cluster would pay.',
  columns: [
    { name: 'estimate', type: 'text', description: "cautious: all of Spark's work grows; hopeful: only Adit's part" },
    { name: 'input_mb', type: 'number', description: 'The size from which Spark is quicker; missing if it never is' },
    { name: 'times_input', type: 'number', description: 'That size, as a multiple of this input' },
    { name: 'local_fixed_ms', type: 'number', description: "The quickest threads' time that does not grow" },
    { name: 'local_growing_ms', type: 'number', description: 'Their time that grows with the input' },
    { name: 'spark_fixed_ms', type: 'number', description: "Spark's time that does not grow" },
    { name: 'spark_growing_ms', type: 'number', description: 'Its time that grows with the input' },
  ],
};

/** The first is the main one. */
export const compareTables: readonly TableSpec[] = [configurationsTable, runsTable, timelineTable, estimateTable];
