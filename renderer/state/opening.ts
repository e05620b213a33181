import type { SampleInfo } from '../../engine/api/disk-protocol.ts';
import type { DatasetInfo } from '../../engine/api/protocol.ts';
import { PIPELINE_LIMITS, looksLikePipeline } from '../../engine/pipeline/file/schema.ts';
import type { Source } from '../client/host.ts';
import { draftOf } from '../widgets/form/draft.ts';
import type { OpeningSlice, Parts } from './workbench.ts';

const nameOf = (source: Source): string => (typeof source === 'string' ? source : source.name);

export function openingSlice({ set, get, engine, host }: Parts): OpeningSlice {
  function showDataset(dataset: DatasetInfo): void {
    // The event stream may have brought it already.
    if (!get().datasets.some(({ id }) => id === dataset.id)) set({ datasets: [...get().datasets, dataset] });
    get().showTab(dataset.id);
  }

  async function isPipeline(source: Source): Promise<boolean> {
    if (!/\.json$/i.test(nameOf(source))) return false;
    if (typeof source !== 'string')
      return source.size <= PIPELINE_LIMITS.bytes && looksLikePipeline(await source.text());
    const { kind } = await engine.request<{ kind: string }>(
      'GET',
      `disk/kind?${new URLSearchParams({ path: source })}`,
    );
    return kind === 'pipeline';
  }

  async function openSamplePipeline({ name, title }: SampleInfo): Promise<void> {
    const { path } = await engine.request<{ path: string }>('POST', `samples/${name}`);
    const kept = get().pipelines.find((entry) => entry.name === title && entry.base && path.startsWith(entry.base));
    if (kept) get().openTab('pipeline', kept.id);
    else await get().openPipelineFile(path);
  }

  return {
    open: (source) =>
      get().attempt(
        async () => {
          if (await isPipeline(source)) return get().openPipelineFile(source);
          const dataset = await (typeof source === 'string' ? engine.openPath(source) : engine.upload(source));
          showDataset(dataset);
        },
        `Opening ${nameOf(source)}…`,
      ),
    async chooseAndOpen() {
      const source = await host.chooseFile();
      if (source) await get().open(source);
    },
    choosePath: (choice = {}) =>
      host.choosePath?.(choice) ?? new Promise((answer) => get().openDialog('browse', { ...choice, answer })),
    async chooseAndOpenInPlace(choice) {
      const path = await get().choosePath(choice);
      if (path) await get().open(path);
    },
    async openDropped(files) {
      await Promise.all(files.map((file) => get().open(host.sourceOf(file))));
    },
    openSample: (sample) =>
      get().attempt(async () => {
        if (sample.kind === 'pipeline') return openSamplePipeline(sample);
        const dataset = await engine.request<DatasetInfo>('POST', `samples/${sample.name}`);
        const form = { run: draftOf({ ...sample.options, ...dataset.options }), compare: {} };
        set(({ forms, hidden }) => ({
          forms: { ...forms, [dataset.id]: form },
          hidden: { ...hidden, options: false },
        }));
        showDataset(dataset);
      }, `Opening ${sample.title}…`),
  };
}
