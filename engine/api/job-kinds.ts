import type { Findings } from '../analyses/contract.ts';
import { findAnalysis } from '../analyses/list.ts';
import { describeOptions, parseOptions } from '../options.ts';
import { compare, compareOptions, type Launcher } from '../pipeline/compare/compare.ts';
import { runOnJobThread } from '../pipeline/job-thread.ts';
import { runnerOptions } from '../pipeline/run-analysis.ts';
import type { Note, RunHooks } from '../run/context.ts';
import type { Dataset } from './datasets.ts';
import type { JobRequest, JobResult } from './protocol.ts';

export type Outcome = Findings & { notes: Note[] } & Pick<JobResult, 'timings'>;
export type Work = (hooks: RunHooks) => Promise<Outcome>;

/** Checks a request now, so that a bad option is refused before any job starts. No work runs on this thread. */
export function planWork(
  { kind, analysis, options: given, settings }: JobRequest,
  dataset: Dataset,
  launcher?: Launcher,
): Work {
  const schema = findAnalysis(analysis).options;
  parseOptions(schema, given);
  const options = { ...given };
  for (const { key, file } of describeOptions(schema)) {
    const attached = file && dataset.attached.get(String(given[key]));
    if (attached) options[key] = attached;
  }
  const request = { analysis, inputs: [dataset.path], options };
  if (kind === 'compare') {
    const comparison = { ...request, ...parseOptions(compareOptions, settings) };
    return (hooks) => compare(comparison, { ...hooks, launcher });
  }
  const run = { ...request, ...parseOptions(runnerOptions, settings) };
  return async (hooks) => {
    const { timings, ...findings } = await runOnJobThread('analysis', run, hooks);
    const { startupMs, loadMs, computeMs, threadsUsed } = timings;
    return { ...findings, timings: { startupMs, loadMs, computeMs, threadsUsed } };
  };
}
