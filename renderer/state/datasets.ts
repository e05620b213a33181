import type { DatasetInfo } from '../../engine/api/protocol.ts';
import { valuesOf } from '../widgets/form/draft.ts';
import { currentAnalysis, formOf } from './select.ts';
import type { DatasetsSlice, Parts, Preview } from './workbench.ts';

export function datasetsSlice({ set, get, engine, host }: Parts): DatasetsSlice {
  const setPreview = (id: string, preview?: Preview): void => set({ previews: { ...get().previews, [id]: preview } });

  function readValues(id: string): Record<string, unknown> {
    const specs = currentAnalysis(get(), id).options.filter(({ key }) => get().catalog.readKeys.includes(key));
    return valuesOf(specs, formOf(get(), id).run);
  }

  function add(dataset: DatasetInfo): void {
    // The event stream may have brought it already.
    if (!get().datasets.some(({ id }) => id === dataset.id)) set({ datasets: [...get().datasets, dataset] });
    get().showTab(dataset.id);
  }

  return {
    datasets: [],
    previews: {},
    open: (source) =>
      typeof source === 'string'
        ? get().attempt(() => engine.openPath(source).then(add))
        : get().attempt(() => engine.upload(source).then(add), `Opening ${source.name}…`),
    async chooseAndOpen() {
      const source = await host.chooseFile();
      if (source) await get().open(source);
    },
    async openDropped(files) {
      await Promise.all(files.map((file) => get().open(host.sourceOf(file))));
    },
    openSample: () => get().attempt(() => engine.sample().then(add), 'Generating a sample…'),

    // One request at a time for a data set: if its options changed meanwhile, it is read again.
    async refreshPreview(id) {
      if (get().previews[id]?.state === 'loading' || !get().datasets.some((dataset) => dataset.id === id)) return;
      setPreview(id, { state: 'loading' });
      const values = readValues(id);
      const preview = await get()
        .keepReadOptions(id)
        .then(() => engine.preview(id, values))
        .then(
          (info): Preview => ({ state: 'ready', ...info }),
          ({ message }: Error): Preview => ({ state: 'failed', message }),
        );
      setPreview(id, preview);
      if (JSON.stringify(values) !== JSON.stringify(readValues(id))) await get().refreshPreview(id);
    },

    async keepReadOptions(id) {
      const values = readValues(id);
      const kept = get().datasets.find((dataset) => dataset.id === id)?.options;
      if (JSON.stringify(values) !== JSON.stringify(kept)) await engine.keepReadOptions(id, values);
    },

    remove: (id) =>
      get().attempt(async () => {
        const job = get().jobs.find((job) => job.id === id);
        const { name } = job ?? get().datasets.find((dataset) => dataset.id === id) ?? {};
        await (job ? engine.removeJob(id) : engine.deleteDataset(id));
        setPreview(id, undefined);
        if (job && (job.state !== 'done' || job.save?.state === 'failed')) return;
        const undo = (): Promise<void> => get().attempt(() => engine.restore(id));
        get().notify({ tone: 'done', message: `Moved ${name} to the trash.`, undo });
      }),
  };
}
