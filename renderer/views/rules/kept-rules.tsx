import type { ReactNode } from 'react';
import { formOf } from '../../state/select.ts';
import { useWorkbench } from '../../state/store.ts';

/** For "Apply rules": takes the rules of a kept run, in place of a file of them. */
export function KeptRules({ dataset }: { dataset: string }): ReactNode {
  const { engine, jobs, datasets, attempt, edit } = useWorkbench((state) => state);
  const chosen = useWorkbench((state) => formOf(state, dataset).run.rules);
  const runs = jobs.flatMap((job) => {
    const table = job.state === 'done' && job.analysis === 'rules' && job.result.tables.rules;
    if (!table || table.rowCount === 0) return [];
    const source = datasets.find(({ id }) => id === job.dataset)?.name;
    const title = source ? `${job.name} (${source})` : job.name;
    return { table: table.id, title, file: `${title.replace(/[\\/]/g, ' ').slice(0, 200)}.json` };
  });

  const take = ({ table, file }: (typeof runs)[number]): Promise<void> =>
    attempt(async () => {
      const { url } = await engine.download(table, file, 'json');
      await engine.attach(dataset, new File([await (await fetch(url)).blob()], file));
      edit(dataset, 'run', 'rules', file);
    }, 'Taking the rules…');

  if (runs.length === 0) {
    return (
      <p className="about">No run has found rules yet. Run “Rules” first, or choose a file of exported rules below.</p>
    );
  }
  return (
    <div className="field">
      <label htmlFor="kept-rules">Rules of a run</label>
      <select
        id="kept-rules"
        value={runs.find(({ file }) => file === chosen)?.table ?? ''}
        onChange={({ target }) => take(runs[target.selectedIndex - 1])}
      >
        <option value="" disabled>
          Choose…
        </option>
        {runs.map(({ table, title }) => (
          <option key={table} value={table}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}
