import { useEffect, useState, type ReactNode } from 'react';
import type { JobInfo } from '../../engine/api/protocol.ts';
import { useWorkbench, useWorkbenchStore } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';
import { JobIcon } from './job-icon.tsx';
import { JobProgress } from './job-progress.tsx';

const ENDED_SHOWN = 3;
const NEWS = { running: 'started', done: 'finished', failed: 'failed', cancelled: 'was cancelled' };

/** The jobs that have started or ended since the page was opened, the latest first. */
function useNews(): JobInfo[] {
  const store = useWorkbenchStore();
  const [news, setNews] = useState<JobInfo[]>([]);
  useEffect(
    () =>
      store.subscribe(({ jobs }, last) => {
        if (jobs === last.jobs) return;
        const before = new Map(last.jobs.map(({ id, state }) => [id, state]));
        const changed = jobs.filter(({ id, state }) => (state === 'running') !== (before.get(id) === 'running'));
        if (changed.length === 0) return;
        setNews((older) => [...changed, ...older.filter(({ id }) => !changed.some((job) => job.id === id))]);
      }),
    [store],
  );
  return news;
}

export function JobTray(): ReactNode {
  const { cancel, showTab } = useWorkbenchStore().getState();
  const jobs = useWorkbench((state) => state.jobs);
  const news = useNews();
  const running = jobs.filter(({ state }) => state === 'running');
  const ended = news.flatMap(({ id }) => jobs.find((job) => job.id === id && job.state !== 'running') ?? []);
  return (
    <footer className="job-tray" aria-label="Jobs">
      <span className="unseen" role="status">
        {news[0] && `${news[0].name} ${NEWS[news[0].state]}.`}
      </span>
      {running.length === 0 && <span>No jobs running</span>}
      {running.map(({ id, name }) => (
        <div key={id} className="job">
          <button className="text-button" aria-label={`Show ${name}`} onClick={() => showTab(id)}>
            <b>{name}</b>
          </button>
          <IconButton icon="close" label={`Cancel ${name}`} onClick={() => cancel(id)} />
          <JobProgress id={id} label={name} />
        </div>
      ))}
      <div className="ended">
        {ended.slice(0, ENDED_SHOWN).map((job) => (
          <button key={job.id} className="text-button" onClick={() => showTab(job.id)}>
            <JobIcon job={job} />
            {job.name}: {job.state}
          </button>
        ))}
      </div>
    </footer>
  );
}
