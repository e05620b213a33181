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
        if (chosen !== null) await get().open(chosen);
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
