import type { ReactNode } from 'react';
import type { JobInfo } from '../../engine/api/protocol.ts';
import { tablesOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { formatBytes, formatInteger } from '../widgets/format.ts';
import { Icon, IconButton } from '../widgets/icon.tsx';
import { JobIcon } from './job-icon.tsx';

export function Sidebar(): ReactNode {
  const { catalog, datasets, jobs, problems, activeTab, showTab, chooseAndOpen, remove } = useWorkbench(
    (state) => state,
  );
  const otherJobs = jobs.filter((job) => !datasets.some(({ id }) => id === job.dataset));

  function outcomeOf(job: JobInfo): string {
    if (job.state !== 'done') return job.state;
    if (job.save?.state === 'failed') return 'not saved';
    const [main] = tablesOf(catalog, job);
    return job.kind === 'run' && main ? formatInteger(job.result.tables[main.name].rowCount) : '';
  }

  const entry = (id: string, icon: ReactNode, name: string, detail: string, along = ''): ReactNode => (
    <div className="entry">
      <button className="link" aria-current={id === activeTab} title={name} onClick={() => showTab(id)}>
        {icon}
        <span className="name">{name}</span>
        <span className="detail">{detail}</span>
      </button>
      <IconButton icon="trash" label={`Delete ${name}${along}`} onClick={() => remove(id)} />
    </div>
  );
  const runs = (listed: JobInfo[]): ReactNode => (
    <ul>
      {listed.map((job) => (
        <li key={job.id}>{entry(job.id, <JobIcon job={job} />, job.name, outcomeOf(job))}</li>
      ))}
    </ul>
  );

  return (
    <nav className="sidebar" aria-label="Data sets and runs">
      <div className="panel-title">
        <h2>Data sets</h2>
        <IconButton icon="plus" label="Add a data set" onClick={chooseAndOpen} />
      </div>
      {datasets.length === 0 && <p className="quiet">Files that you open, and their runs, are listed here.</p>}
      <ul>
        {datasets.map(({ id, name, bytes, source }) => (
          <li key={id}>
            {entry(
              id,
              <Icon name="table" />,
              name,
              source.kind === 'database' ? '' : formatBytes(bytes),
              ' and its runs',
            )}
            {runs(jobs.filter((job) => job.dataset === id))}
          </li>
        ))}
      </ul>
      {otherJobs.length > 0 && (
        <>
          <div className="panel-title">
            <h2>Other runs</h2>
          </div>
          {runs(otherJobs)}
        </>
      )}
      {problems.map(({ kind, id, message }) => (
        <p key={kind + id} className="quiet">
          <Icon name="warning" /> {message}
        </p>
      ))}
    </nav>
  );
}
