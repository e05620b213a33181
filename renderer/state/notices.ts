import type { Notice, NoticesSlice, Parts } from './workbench.ts';

export function noticesSlice({ set, get }: Parts): NoticesSlice {
  return {
    notify: (notice) => set({ notice }),
    async attempt(work, busy) {
      const notice: Notice | undefined = busy ? { tone: 'busy', message: busy } : undefined;
      set({ notice });
      try {
        const message = await work();
        if (message) set({ notice: { tone: 'done', message } });
        else if (get().notice === notice) set({ notice: undefined });
      } catch (error) {
        set({ notice: { tone: 'error', message: (error as Error).message } });
      }
    },
  };
}
