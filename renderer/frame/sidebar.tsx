import type { ReactNode } from 'react';
import type { JobInfo } from '../../engine/api/protocol.ts';
import { jobTitle, tablesOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { formatBytes, formatInteger } from '../widgets/format.ts';
import { Icon, IconButton } from '../widgets/icon.tsx';
import { JobIcon } from './job-icon.tsx';

export function Sidebar(): ReactNode {
  const { catalog, datasets, jobs, activeTab, showTab, chooseAndOpen, closeDataset } = useWorkbench((state) => state);

  function outcomeOf(job: JobInfo): string {
    if (job.state !== 'done') return job.state;
    return job.kind === 'run' ? formatInteger(job.result.tables[tablesOf(catalog, job)[0].name].rowCount) : '';
  }

  const link = (id: string, icon: ReactNode, title: string, detail: string): ReactNode => (
    <button className="link" aria-current={id === activeTab} title={title} onClick={() => showTab(id)}>
      {icon}
      <span className="name">{title}</span>
      <span className="detail">{detail}</span>
    </button>
  );

  return (
    <nav className="sidebar" aria-label="Data sets and runs">
      <div className="panel-title">
        <h2>Data sets</h2>
        <IconButton icon="plus" label="Add a data set" onClick={chooseAndOpen} />
      </div>
      {datasets.length === 0 && <p className="quiet">Files that you open, and their runs, are listed here.</p>}
      <ul>
        {datasets.map(({ id, name, bytes }) => (
          <li key={id}>
            <div className="dataset-entry">
              {link(id, <Icon name="table" />, name, formatBytes(bytes))}
              <IconButton icon="close" label={`Close ${name} and its runs`} onClick={() => closeDataset(id)} />
            </div>
            <ul>
              {jobs
                .filter((job) => job.dataset === id)
                .map((job) => (
                  <li key={job.id}>{link(job.id, <JobIcon job={job} />, jobTitle(catalog, job), outcomeOf(job))}</li>
                ))}
            </ul>
          </li>
        ))}
      </ul>
    </nav>
  );
}
