import type { Parts, TabsSlice } from './workbench.ts';

const RECENT_KEPT = 30;

export function tabsSlice({ set, get, engine }: Parts): TabsSlice {
  return {
    tabs: [],
    tabStates: {},
    offers: [],
    recent: [],
    theme: 'system',
    hidden: { sidebar: false, options: false },
    setTheme: (theme) => set({ theme }),
    hidePanels: (changes) => set(({ hidden }) => ({ hidden: { ...hidden, ...changes } })),
    openTab: (kind, key) => get().showTab(`${kind}:${key}`),
    openDialog: (name, props) => set({ dialog: { name, props } }),
    showTab: (id) =>
      set(({ tabs, recent }) => ({
        tabs: tabs.includes(id) ? tabs : [...tabs, id],
        activeTab: id,
        recent: [...new Set([id, ...recent])].slice(0, RECENT_KEPT),
      })),
    hideTabs: (ids) =>
      set(({ tabs, activeTab, tabStates }) => {
        const stays = (id: string): boolean => !ids.includes(id);
        const nearest = tabs.slice(0, tabs.indexOf(activeTab ?? '') + 1).findLast(stays);
        return {
          tabs: tabs.filter(stays),
          activeTab: nearest ?? tabs.find(stays),
          tabStates: Object.fromEntries(Object.entries(tabStates).filter(([id]) => stays(id))),
        };
      }),
    closeTab(id) {
      get().hideTabs([id]);
      const state = get().jobs.find((job) => job.id === id)?.state;
      if (state === 'failed' || state === 'cancelled') void get().attempt(() => engine.removeJob(id));
    },
  };
}
