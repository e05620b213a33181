import { listed } from '../../words.ts';
import { approvedPlan, refuseStandardInput, type PipelineRequest } from '../plan/check.ts';
import { compareTrials, type Comparison, type CompareHooks } from './compare.ts';

/** Times a pipeline without its writes. Here `threads` is the most to try. */
export async function comparePipeline(
  { runs, threads, ...request }: PipelineRequest & { runs?: number },
  hooks: CompareHooks = {},
): Promise<Comparison> {
  const plan = await approvedPlan(request);
  refuseStandardInput(plan, 'A comparison reads its input many times');
  const comparison = await compareTrials(request, { runs, threads }, hooks);
  const writes = plan.steps.filter(({ work }) => work?.deliver).map(({ name }) => name);
  if (writes.length > 0) {
    comparison.notes.push({ level: 'info', message: `A comparison writes nothing. Left out: ${listed(writes)}.` });
  }
  return comparison;
}
