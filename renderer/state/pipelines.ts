import { describeProblem, PIPELINE_LIMITS } from '../../engine/pipeline/file/schema.ts';
import { draftOf, type Source } from '../views/pipeline/draft.ts';
import type { EditorsSlice } from '../views/pipeline/editors.ts';
import { editorsSlice } from '../views/pipeline/editors-slice.ts';
import type { Parts, PipelinesSlice } from './workbench.ts';

export function pipelinesSlice(parts: Parts): PipelinesSlice & EditorsSlice {
  const { set, get, engine, host } = parts;
  return {
    ...editorsSlice(parts),
    choosePipeline: () =>
      get().attempt(async () => {
        const chosen = await host.chooseFile({ filters: [{ name: 'Pipelines', extensions: ['json'] }] });
        if (chosen !== null) await get().openPipelineFile(chosen);
      }),
    openPipelineFile: (chosen) =>
      get().attempt(async () => {
        const source: Source =
          typeof chosen === 'string'
            ? await engine.request('POST', 'pipelines/read-file', { path: chosen })
            : // Enough for the engine to see that a file is too large, and say so.
              { text: await chosen.slice(0, PIPELINE_LIMITS.bytes + 4).text() };
        const name = typeof chosen === 'string' ? chosen.replace(/^.*[\\/]/, '') : chosen.name;
        const { steps, problems } = await engine.checkPipeline(source);
        // Without a key, a problem is of the text itself, such as a doubled key, which editing would lose.
        if (!draftOf(source) || (steps.length === 0 && problems.some(({ key }) => !key))) {
          throw new Error(`${name} cannot be opened. ${problems.map(describeProblem).join(' ')}`);
        }
        await get().newPipeline(source, name.replace(/\.json$/i, ''));
      }),
    closePipeline: () => set({ openPipeline: undefined }),
    async startPipeline(request) {
      const job = await engine.startPipeline(request);
      // The event stream may have brought later news of it already.
      if (!get().jobs.some(({ id }) => id === job.id)) set({ jobs: [...get().jobs, job] });
      get().showTab(job.id);
      get().closePipeline();
    },
  };
}
