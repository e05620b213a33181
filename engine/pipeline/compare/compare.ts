import { availableParallelism } from 'node:os';
import type { Findings } from '../../analyses/contract.ts';
import { findAnalysis } from '../../analyses/list.ts';
import { parseOptions } from '../../options.ts';
import type { Note, RunHooks } from '../../run/context.ts';
import { counted } from '../../words.ts';
import type { RunRequest } from '../run-analysis.ts';
import { planConfigurations, type Configuration } from './configurations.ts';
import { figuresOf } from './figures.ts';
import { launchUnderNode, type Launcher } from './launcher.ts';
import { compareOptions } from './schema.ts';
import { tabulate } from './tabulate.ts';
import { runTrial, type Trial } from './trial.ts';
import { verdict } from './verdict.ts';

export type { Launcher };
export { compareOptions, compareTables } from './schema.ts';

/** Here `threads` is the most to try. */
export type CompareRequest = RunRequest & { runs?: number; baseline?: boolean };

/** Times an analysis on one thread and on more. The work is done in other processes, so the caller's thread is free. */
export async function compare(
  { runs: givenRuns, threads: givenThreads, baseline: givenBaseline, ...request }: CompareRequest,
  { launcher = launchUnderNode, signal, onProgress }: RunHooks & { launcher?: Launcher } = {},
): Promise<Findings & { notes: Note[] }> {
  const cores = availableParallelism();
  const given = { runs: givenRuns, threads: givenThreads, baseline: givenBaseline };
  const { runs, threads: most = cores, baseline } = parseOptions(compareOptions, given);
  const configurations = planConfigurations(findAnalysis(request.analysis), most, baseline);
  const total = runs * configurations.length;

  // Not counted: it fills the file cache, so that the first counted run does not pay for the disk.
  onProgress?.({ phase: 'load', label: 'Warming up', fraction: 0 });
  const warmUp = await runTrial(launcher, { ...request, threads: most }, signal);

  for (let done = 0; done < total; done++) {
    // Each round has one run of each and starts one further on, so that a drift in the machine's speed favours none.
    const round = Math.floor(done / configurations.length);
    const configuration = configurations[(done + round) % configurations.length];
    const { label, threads, options } = configuration;
    onProgress?.({ phase: 'compute', label: `Run ${done + 1} of ${total}: ${label}`, fraction: done / total });
    const trial = await runTrial(
      launcher,
      { ...request, threads, options: { ...request.options, ...options } },
      signal,
    );
    if (trial.digest !== warmUp.digest) throw resultsDiffer(configuration, trial, most, warmUp);
    configuration.trials.push(trial);
  }

  const notes = [...warmUp.notes];
  if (most > cores) {
    const message = `This machine has ${counted(cores, 'core')}, so ${most} threads have to take turns.`;
    notes.push({ level: 'warning', message });
  }
  const figures = configurations.map(figuresOf);
  return { tables: tabulate(figures), summary: verdict(figures), notes };
}

function resultsDiffer({ label }: Configuration, trial: Trial, firstThreads: number, first: Trial): Error {
  return new Error(
    `The results differ: digest ${first.digest} at first (${counted(firstThreads, 'thread')}), then ${trial.digest} ` +
      `(${label}). If the input did not change meanwhile, this is a fault in Adit; please report it.`,
  );
}
