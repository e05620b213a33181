import type { KeyboardEvent, ReactNode } from 'react';
import type { JobInfo } from '../../engine/api/protocol.ts';
import { tablesOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { StreamEntry } from '../views/streams/stream-entry.tsx';
import { formatBytes, formatInteger } from '../widgets/format.ts';
import { Icon, IconButton } from '../widgets/icon.tsx';
import { ENTRY_ICONS, JobIcon } from './job-icon.tsx';
import { SidebarEntry } from './sidebar-entry.tsx';

/** The arrows, Home and End move among the entries. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const links = [...event.currentTarget.querySelectorAll<HTMLElement>('.link')];
  const at = links.findIndex((link) => link === event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: links.length - 1 }[event.key];
  if (at < 0 || to === undefined) return;
  event.preventDefault();
  links[to]?.focus();
}

export function Sidebar(): ReactNode {
  const catalog = useWorkbench((state) => state.catalog);
  const datasets = useWorkbench((state) => state.datasets);
  const pipelines = useWorkbench((state) => state.pipelines);
  const streams = useWorkbench((state) => state.streams);
  const jobs = useWorkbench((state) => state.jobs);
  const problems = useWorkbench((state) => state.problems);
  const chooseAndOpen = useWorkbench((state) => state.chooseAndOpen);
  const otherJobs = jobs.filter((job) => !datasets.some(({ id }) => id === job.dataset));

  function outcomeOf(job: JobInfo): string {
    if (job.state !== 'done') return job.state;
    if (job.save?.state === 'failed') return 'not saved';
    const [main] = tablesOf(catalog, job);
    return job.kind === 'run' && main ? formatInteger(job.result.tables[main.name].rowCount) : '';
  }

  const runs = (listed: JobInfo[]): ReactNode => (
    <ul>
      {listed.map((job) => (
        <li key={job.id}>
          <SidebarEntry tab={job.id} icon={<JobIcon job={job} />} name={job.name} detail={outcomeOf(job)} />
        </li>
      ))}
    </ul>
  );
  const title = (text: string): ReactNode => (
    <div className="panel-title">
      <h2>{text}</h2>
    </div>
  );

  return (
    <nav className="sidebar" aria-label="Data sets, pipelines and runs" onKeyDown={moveFocus}>
      <div className="panel-title">
        <h2>Data sets</h2>
        <IconButton icon="plus" label="Add a data set" onClick={chooseAndOpen} />
      </div>
      {datasets.length === 0 && <p className="quiet">Files that you open, and their runs, are listed here.</p>}
      <ul className="data-sets">
        {datasets.map(({ id, name, bytes, source, holds }) => (
          <li key={id}>
            <SidebarEntry
              tab={id}
              icon={<Icon name={ENTRY_ICONS.dataset} />}
              name={name}
              detail={source.kind === 'database' ? 'database' : (holds ?? formatBytes(bytes))}
              along=" and its runs"
            />
            {runs(jobs.filter((job) => job.dataset === id))}
          </li>
        ))}
      </ul>
      {pipelines.length > 0 && title('Pipelines')}
      <ul>
        {pipelines.map(({ id, name }) => (
          <li key={id}>
            <SidebarEntry tab={`pipeline:${id}`} icon={<Icon name={ENTRY_ICONS.pipeline} />} name={name} />
          </li>
        ))}
      </ul>
      {streams.length > 0 && title('Streams')}
      <ul>
        {streams.map(({ id, name }) => (
          <li key={id}>
            <StreamEntry {...{ id, name }} />
          </li>
        ))}
      </ul>
      {otherJobs.length > 0 && title('Other runs')}
      {runs(otherJobs)}
      {problems.map(({ kind, id, message }) => (
        <p key={kind + id} className="quiet">
          <Icon name="warning" /> {message}
        </p>
      ))}
    </nav>
  );
}
