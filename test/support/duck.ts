import { withRun } from '../../engine/pipeline/run-analysis.ts';
import { chooseRunner } from '../../engine/run/choose-runner.ts';
import type { RunContext, RunHooks } from '../../engine/run/context.ts';

export function inRun<Result>(work: (context: RunContext) => Promise<Result>, hooks: RunHooks = {}): Promise<Result> {
  return withRun(chooseRunner(), hooks, work);
}
