import { formOf } from './select.ts';
import type { FormsSlice, Parts } from './workbench.ts';

const TYPING_PAUSE_MS = 300;

export function formsSlice({ set, get }: Parts): FormsSlice {
  const pauses = new Map<string, number>();
  return {
    forms: {},
    edit(dataset, part, key, value) {
      const form = formOf(get(), dataset);
      set({ forms: { ...get().forms, [dataset]: { ...form, [part]: { ...form[part], [key]: value } } } });
      if (!get().catalog.readKeys.includes(key)) return;
      const refresh = (): void => void get().refreshPreview(dataset);
      clearTimeout(pauses.get(dataset));
      pauses.set(dataset, window.setTimeout(refresh, TYPING_PAUSE_MS));
    },
    resetForm(dataset) {
      set({ forms: { ...get().forms, [dataset]: undefined } });
      void get().refreshPreview(dataset);
    },
  };
}
