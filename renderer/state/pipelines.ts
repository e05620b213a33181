import { PIPELINE_LIMITS } from '../../engine/pipeline/file/schema.ts';
import type { Parts, PipelinesSlice } from './workbench.ts';

export function pipelinesSlice({ set, get, engine, host }: Parts): PipelinesSlice {
  return {
    choosePipeline: () =>
      get().attempt(async () => {
        const chosen = await host.chooseFile();
        if (chosen === null) return;
        if (typeof chosen === 'string') return set({ openPipeline: { path: chosen } });
        // Enough for the engine to see that a file is too large, and say so.
        set({ openPipeline: { text: await chosen.slice(0, PIPELINE_LIMITS.bytes + 4).text() } });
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
