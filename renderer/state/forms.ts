import { draftOf, type Draft } from '../widgets/form/draft.ts';
import { currentAnalysis, formOf } from './select.ts';
import type { Form, FormsSlice, Parts } from './workbench.ts';

const TYPING_PAUSE_MS = 300;
/** On most data their defaults would only reach the limit on results. */
const STARTS_FROM_PRESET = ['itemsets'];

export function formsSlice({ set, get, engine, host }: Parts): FormsSlice {
  const pauses = new Map<string, number>();
  const change = (dataset: string, changes: Partial<Form>): void =>
    set({ forms: { ...get().forms, [dataset]: { ...formOf(get(), dataset), ...changes } } });
  const dataOptions = (dataset: string, more: readonly string[] = []): Draft =>
    Object.fromEntries([...get().catalog.dataKeys, ...more].map((key) => [key, formOf(get(), dataset).run[key]]));

  return {
    forms: {},
    edit(dataset, part, key, value) {
      change(dataset, { [part]: { ...formOf(get(), dataset)[part], [key]: value } });
      if (!get().catalog.readKeys.includes(key)) return;
      const refresh = (): void => void get().refreshPreview(dataset);
      clearTimeout(pauses.get(dataset));
      pauses.set(dataset, window.setTimeout(refresh, TYPING_PAUSE_MS));
    },
    chooseAnalysis(dataset, analysis) {
      const form = formOf(get(), dataset);
      const parked = { ...form.parked, [currentAnalysis(get(), dataset).name]: form.run };
      const [preset] = get().catalog.analyses.find(({ name }) => name === analysis)?.presets ?? [];
      const first = STARTS_FROM_PRESET.includes(analysis) ? draftOf(preset.options) : {};
      const needs = analysis === currentAnalysis(get(), dataset).name ? form.needs : [];
      change(dataset, { analysis, parked, needs, run: { ...(parked[analysis] ?? first), ...dataOptions(dataset) } });
      get().hidePanels({ options: false });
    },
    applyPreset(dataset, { options, needs }) {
      change(dataset, { needs, run: { ...dataOptions(dataset, needs), ...draftOf(options) } });
      if (get().catalog.readKeys.some((key) => key in options)) void get().refreshPreview(dataset);
    },
    async chooseFileFor(dataset, key) {
      const source = await host.chooseFile();
      if (!source) return;
      await get().attempt(async () => {
        if (typeof source !== 'string') await engine.attach(dataset, source);
        get().edit(dataset, 'run', key, typeof source === 'string' ? source : source.name);
      });
    },
    resetForm(dataset) {
      change(dataset, { run: {}, compare: {}, needs: [] });
      void get().refreshPreview(dataset);
    },
  };
}
