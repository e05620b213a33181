import type { EngineEvent } from '../../engine/api/protocol.ts';
import { ENGINE_GONE } from '../client/engine.ts';
import type { ConnectionSlice, Parts } from './workbench.ts';

export function connectionSlice({ set, get, engine }: Parts): ConnectionSlice {
  function apply(event: EngineEvent): void {
    const { jobs, datasets, tabs, hideTabs } = get();
    if (event.type === 'jobs') {
      const known = new Set([...datasets, ...event.jobs].map(({ id }) => id));
      hideTabs(tabs.filter((id) => !known.has(id)));
      set({ jobs: event.jobs, connected: true });
    } else if (event.type === 'job') {
      const others = jobs.filter(({ id }) => id !== event.job.id);
      set({ jobs: [...others, event.job].sort((a, b) => a.number - b.number) });
    } else {
      hideTabs([event.id]);
      set({ jobs: jobs.filter(({ id }) => id !== event.id) });
    }
  }

  return {
    catalog: { analyses: [], readKeys: [], dataKeys: [], settings: { run: [], compare: [] }, comparisonTables: [] },
    connected: false,
    async connect() {
      try {
        set({ catalog: await engine.catalog(), datasets: await engine.datasets() });
        for (const { id } of get().datasets) void get().refreshPreview(id);
        for await (const event of engine.events()) apply(event);
        set({ connectionError: ENGINE_GONE });
      } catch (error) {
        set({ connectionError: (error as Error).message });
      }
    },
  };
}
