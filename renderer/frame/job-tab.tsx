import type { ReactNode } from 'react';
import type { DatasetInfo, JobInfo } from '../../engine/api/protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { StateMessage } from '../widgets/state-message.tsx';
import { EngineText } from './engine-text.tsx';
import { JobProgress } from './job-progress.tsx';
import { Result } from './result.tsx';

export function JobTab({ job, dataset }: { job: JobInfo; dataset?: DatasetInfo }): ReactNode {
  const cancel = useWorkbench((state) => state.cancel);
  const start = useWorkbench((state) => state.start);
  const openDialog = useWorkbench((state) => state.openDialog);
  const again = dataset && (
    <button className="button" onClick={() => start(job.kind)}>
      {job.kind === 'run' ? 'Run again' : 'Compare again'}
    </button>
  );
  switch (job.state) {
    case 'done':
      return (
        <>
          {job.save?.state === 'failed' && <NotSaved id={job.id} message={job.save.message} />}
          <Result job={job} result={job.result} dataset={dataset} />
        </>
      );
    case 'running':
      return (
        <StateMessage icon="busy" title={`Running ${job.name}`}>
          <JobProgress id={job.id} label="Progress" />
          <button className="button" onClick={() => cancel(job.id)}>
            Cancel
          </button>
        </StateMessage>
      );
    case 'cancelled':
      return (
        <StateMessage icon="info" title="Cancelled">
          <p className="quiet">No result was kept.</p>
          {again}
        </StateMessage>
      );
    case 'failed':
      return (
        <StateMessage icon="warning" title="The run stopped">
          <p>
            <EngineText>{job.error.message}</EngineText>
          </p>
          {job.settings.spark !== undefined && (
            <button className="button" onClick={() => openDialog('cluster')}>
              Cluster…
            </button>
          )}
          {again}
        </StateMessage>
      );
  }
}

function NotSaved({ id, message }: { id: string; message: string }): ReactNode {
  const { engine, attempt } = useWorkbench((state) => state);
  return (
    <p className="not-saved" role="alert">
      <span>This result is not saved, and will be lost when Adit stops. {message}</span>
      <button className="button" onClick={() => attempt(async () => void (await engine.saveJob(id)))}>
        Save again
      </button>
    </p>
  );
}
