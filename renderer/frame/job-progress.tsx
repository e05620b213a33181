import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { describeTimeLeft } from '../state/meters.ts';
import { useWorkbench } from '../state/store.ts';
import { ProgressBar } from '../widgets/progress-bar.tsx';

/** All that is drawn again when a job makes progress. */
export function JobProgress({ id, label }: { id: string; label: string }): ReactNode {
  const meter = useStore(
    useWorkbench((state) => state.meters),
    (meters) => meters[id],
  );
  return (
    <>
      <ProgressBar label={label} fraction={meter?.fraction ?? 0} />
      {/* Ten changes a second would drown a screen reader. */}
      <span className="quiet" aria-live="off">
        {meter?.label ?? 'Starting…'}
        {meter?.leftMs !== undefined && ` · ${describeTimeLeft(meter.leftMs)}`}
      </span>
    </>
  );
}
