import type { DatasetInfo, EngineEvent } from '../../engine/api/protocol.ts';
import { ENGINE_GONE } from '../client/engine.ts';
import { draftOf } from '../widgets/form/draft.ts';
import type { ConnectionSlice, Parts } from './workbench.ts';

export function connectionSlice({ set, get, engine }: Parts): ConnectionSlice {
  /** A data set's form starts from the options that it was kept with. */
  function takeDatasets(datasets: DatasetInfo[]): void {
    const fresh = datasets.map(({ id, options }) => [id, { run: draftOf(options), compare: {} }]);
    set({ datasets, forms: { ...Object.fromEntries(fresh), ...get().forms } });
  }

  function apply(event: EngineEvent): void {
    const { jobs, datasets, tabs, hideTabs } = get();
    if (event.type === 'jobs') {
      const known = new Set([...datasets, ...event.jobs].map(({ id }) => id));
      hideTabs(tabs.filter((id) => !known.has(id) && !id.includes(':')));
      set({ jobs: event.jobs, connected: true });
    } else if (event.type === 'job') {
      const others = jobs.filter(({ id }) => id !== event.job.id);
      // News of a save or a name must not make the views fetch the same result again.
      const before = jobs.find(({ id }) => id === event.job.id);
      const same = before?.state === 'done' && { result: before.result, options: before.options };
      set({ jobs: [...others, { ...event.job, ...same }].sort((a, b) => a.number - b.number) });
    } else if (event.type === 'workspace') {
      const { datasets: kept, pipelines, problems } = event.workspace;
      hideTabs(datasets.map(({ id }) => id).filter((id) => !kept.some((dataset) => dataset.id === id)));
      takeDatasets(kept);
      set({ pipelines, problems });
    } else {
      hideTabs([event.id]);
      set({ jobs: jobs.filter(({ id }) => id !== event.id) });
    }
  }

  return {
    catalog: { analyses: [], readKeys: [], dataKeys: [], settings: { run: [], compare: [] }, comparisonTables: [] },
    connected: false,
    pipelines: [],
    problems: [],
    async connect() {
      try {
        set({ catalog: await engine.catalog() });
        takeDatasets(await engine.datasets());
        for await (const event of engine.events()) apply(event);
        set({ connectionError: ENGINE_GONE });
      } catch (error) {
        set({ connectionError: (error as Error).message });
      }
    },
  };
}
