import type { Parts, TabsSlice } from './workbench.ts';

export function tabsSlice({ set, get, engine }: Parts): TabsSlice {
  return {
    tabs: [],
    showTab: (id) => set(({ tabs }) => ({ tabs: tabs.includes(id) ? tabs : [...tabs, id], activeTab: id })),
    hideTabs: (ids) =>
      set(({ tabs, activeTab }) => {
        const stays = (id: string): boolean => !ids.includes(id);
        const nearest = tabs.slice(0, tabs.indexOf(activeTab ?? '') + 1).findLast(stays);
        return { tabs: tabs.filter(stays), activeTab: nearest ?? tabs.find(stays) };
      }),
    closeTab(id) {
      get().hideTabs([id]);
      const state = get().jobs.find((job) => job.id === id)?.state;
      if (state === 'failed' || state === 'cancelled') void get().attempt(() => engine.removeJob(id));
    },
  };
}
