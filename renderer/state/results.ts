import { formatCount } from '../widgets/format.ts';
import { activeDataset, activeJob, shownTable } from './select.ts';
import type { Parts, ResultsSlice, Shown } from './workbench.ts';

export function resultsSlice({ set, get, host }: Parts): ResultsSlice {
  const change = (job: string, changes: Shown): void =>
    set(({ shown }) => ({ shown: { ...shown, [job]: { ...shown[job], ...changes } } }));

  return {
    shown: {},
    showTable: (job, table) => change(job, { table }),
    sortTable: (job, table, sort) => change(job, { sorts: { ...get().shown[job]?.sorts, [table]: sort } }),
    exportShown: (format) =>
      get().attempt(async () => {
        const job = activeJob(get());
        if (job?.state !== 'done') throw new Error('There is no result in this tab to export. Run an analysis first.');
        const { name } = shownTable(get(), job);
        const { id, rowCount } = job.result.tables[name];
        const stem = activeDataset(get())?.name.replace(/\.\w+$/, '');
        const place = await host.save(id, `${stem}-${name}.${format}`, format, get().shown[job.id]?.sorts?.[name]);
        return place ? `Exported ${formatCount(rowCount, 'row')} to ${place}.` : undefined;
      }, 'Exporting…'),
  };
}
