import { formatCount } from '../widgets/format.ts';
import { activeDataset, activeJob, shownTable } from './select.ts';
import type { Parts, ResultsSlice, Shown } from './workbench.ts';

export function resultsSlice({ set, get, engine, host }: Parts): ResultsSlice {
  const change = (job: string, changes: Shown): void =>
    set(({ shown }) => ({ shown: { ...shown, [job]: { ...shown[job], ...changes } } }));

  return {
    shown: {},
    showTable: (job, table) => change(job, { table }),
    select(job, table, changes) {
      const selections = get().shown[job]?.selections;
      change(job, { selections: { ...selections, [table]: { ...selections?.[table], ...changes } } });
    },
    exportShown: (format) =>
      get().attempt(async () => {
        const job = activeJob(get());
        if (job?.state !== 'done') throw new Error('There is no result in this tab to export. Run an analysis first.');
        const { name } = shownTable(get(), job);
        const { id, formats } = job.result.tables[name];
        const selection = get().shown[job.id]?.selections?.[name];
        const stem = (activeDataset(get()) ?? job).name.replace(/\.\w+$/, '');
        const extension = formats.find((offered) => offered.format === format)?.extension;
        const { rowCount } = await engine.count(id, selection?.filter);
        const place = await host.save(id, `${stem}-${name}${extension}`, format, selection);
        return place ? `Exported ${formatCount(rowCount, 'row')} to ${place}.` : undefined;
      }, 'Exporting…'),
  };
}
