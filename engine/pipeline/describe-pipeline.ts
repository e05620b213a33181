import { describeInput } from '../workspace/inputs.ts';
import type { RunSubject } from './keep-run.ts';
import type { Plan } from './plan/plan.ts';

/** What a workspace records of a pipeline's run. Call it before the run, and only once that is allowed. */
export async function describePipeline(
  kind: RunSubject['kind'],
  plan: Plan,
  settings: RunSubject['settings'],
): Promise<RunSubject> {
  const inputs = [];
  for (const source of new Set(plan.steps.flatMap(({ scope }) => scope.sources)))
    inputs.push(await describeInput(source));
  return { kind, pipeline: plan.title, pipelineText: plan.text, options: valuesOf(plan), settings, inputs };
}

export function valuesOf({ parameters }: Plan): Record<string, unknown> {
  return Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
}
