import * as z from 'zod';
import type { Analysis, Findings } from '../analyses/contract.ts';
import { findAnalysis } from '../analyses/list.ts';
import { InputError } from '../errors.ts';
import { option, parseOptions } from '../options.ts';
import { chooseRunner } from '../run/choose-runner.ts';
import { RunContext, type Note, type RunHooks, type Timings } from '../run/context.ts';
import type { Runner } from '../run/runner.ts';
import type { SparkOptions } from '../run/spark/options.ts';

/** Where an analysis runs, as against what it finds. */
export const runnerOptions = z.strictObject({
  threads: option(z.int().min(1).max(256).optional(), {
    title: 'Threads',
    description: 'Use exactly this many threads. By default, all cores where that pays',
    placeholder: 'N',
    group: 'Running',
  }),
});

export interface RunRequest extends SparkOptions {
  analysis: string;
  inputs: readonly string[];
  /** Checked against the analysis's schema, which also fills in the defaults. */
  options?: Record<string, unknown>;
  threads?: number;
}

export interface RunResult extends Findings {
  notes: Note[];
  timings: Timings;
}

export async function runAnalysisOn(runner: Runner, request: RunRequest, hooks: RunHooks = {}): Promise<RunResult> {
  return withRun(runner, hooks, analysisWork(request));
}

export function checkRequest(request: RunRequest): { analysis: Analysis; options: Record<string, unknown> } {
  const analysis = findAnalysis(request.analysis);
  const options = parseOptions(analysis.options, request.options ?? {});
  if (request.inputs.length === 0) throw new InputError(`Name a file to read: adit ${analysis.name} FILE`);
  return { analysis, options };
}

/** Checks a request, and returns the work that it asks for. */
export function analysisWork(request: RunRequest): (context: RunContext) => Promise<RunResult> {
  const { analysis, options } = checkRequest(request);
  return async (context) => {
    const findings = await analysis.run(request.inputs, options, context);
    return { ...findings, notes: context.notes, timings: context.timings() };
  };
}

export function runnerFor({ threads }: { threads?: unknown }): Runner {
  return chooseRunner(parseOptions(runnerOptions, { threads }).threads);
}

/** Starts the runner, does the work, and then lets go of the threads and the temporary files whatever happened. */
export async function withRun<Result>(
  runner: Runner,
  hooks: RunHooks,
  work: (context: RunContext) => Promise<Result>,
): Promise<Result> {
  const context = new RunContext(runner, hooks);
  try {
    context.startRunner();
    context.enter('load');
    return await work(context);
  } finally {
    await runner.close();
    await context.close();
  }
}
