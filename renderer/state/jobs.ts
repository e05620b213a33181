import { valuesOf } from '../widgets/form/draft.ts';
import { activeDataset, baselineObstacle, currentAnalysis, formOf, missingOption } from './select.ts';
import type { JobsSlice, Parts } from './workbench.ts';

export function jobsSlice({ set, get, engine }: Parts): JobsSlice {
  return {
    jobs: [],
    start: (kind) =>
      get().attempt(async () => {
        const dataset = activeDataset(get())?.id;
        if (!dataset) throw new Error('Open a file first, or try a sample.');
        const analysis = currentAnalysis(get());
        const form = formOf(get(), dataset);
        const missing = missingOption(get(), dataset);
        if (missing) {
          get().hidePanels({ options: false });
          throw new Error(`This preset needs “${missing.title}”. Choose it in the options, and run again.`);
        }
        if (analysis.name === 'apply' && !form.run.rules) {
          throw new Error(
            'There are no rules to apply. In the options, choose those of a run, or a file of exported rules.',
          );
        }
        await get().keepReadOptions(dataset);
        const cluster = get().onSpark && analysis.onSpark ? await get().sparkSettings() : {};
        const settings = valuesOf(get().catalog.settings[kind], form[kind]);
        // A tick from before waits in the form, where it does not show, until it can be met again.
        if (!analysis.baseline || baselineObstacle(get(), dataset)) delete settings.baseline;
        await get().launch({
          kind,
          analysis: analysis.name,
          dataset,
          options: valuesOf(analysis.options, form.run),
          settings: { ...settings, ...cluster },
        });
      }),
    async launch(request) {
      const job = await engine.startJob(request);
      // The event stream may have brought later news of it already.
      if (!get().jobs.some(({ id }) => id === job.id)) set({ jobs: [...get().jobs, job] });
      get().showTab(job.id);
      for (const { id, state, dataset } of get().jobs) {
        const fruitless = state === 'failed' || state === 'cancelled';
        if (fruitless && dataset && dataset === job.dataset && id !== job.id) get().closeTab(id);
      }
    },
    cancel: (id) => get().attempt(async () => void (await engine.cancelJob(id))),
  };
}
