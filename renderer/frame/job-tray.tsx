import type { ReactNode } from 'react';
import { useWorkbench } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';
import { ProgressBar } from '../widgets/progress-bar.tsx';

export function JobTray(): ReactNode {
  const { jobs, cancel } = useWorkbench((state) => state);
  const running = jobs.filter((job) => job.state === 'running');
  const last = jobs.at(-1);
  return (
    <footer className="job-tray" aria-label="Jobs">
      <span role="status">{running.length === 0 && (last ? `${last.name}: ${last.state}` : 'No jobs running')}</span>
      {running.map((job) => {
        const title = job.name;
        return (
          <div key={job.id} className="job">
            <b>{title}</b>
            <ProgressBar label={title} fraction={job.progress?.fraction ?? 0} />
            <IconButton icon="close" label={`Cancel ${title}`} onClick={() => cancel(job.id)} />
            {job.progress?.label}
          </div>
        );
      })}
    </footer>
  );
}
