import { CancelledError, fromErrorData } from '../../errors.ts';
import { now } from '../../run/runner.ts';
import type { Launcher } from './launcher.ts';
import type { Measured, TrialReport, TrialRequest } from './report.ts';

/** One run in a process of its own. */
export interface Trial extends Measured {
  /** From asking for the process until the result is ready. */
  wallMs: number;
}

/** Settles only once the process is gone, so that it cannot slow the next one. */
export function runTrial(launcher: Launcher, request: TrialRequest, signal?: AbortSignal): Promise<Trial> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw new CancelledError();
    let report: TrialReport | undefined;
    const launchedAt = now();
    const { kill } = launcher(request, {
      onReport(received) {
        report = received;
        kill();
      },
      onExit(cause) {
        signal?.removeEventListener('abort', kill);
        if (signal?.aborted) reject(new CancelledError());
        else if (!report) reject(endedEarly(cause));
        else if ('error' in report) reject(fromErrorData(report.error));
        else resolve({ ...report, wallMs: report.finishedAt - launchedAt });
      },
    });
    signal?.addEventListener('abort', kill);
  });
}

function endedEarly(cause: string): Error {
  return new Error(
    `A run's process ended without a result (${cause}). If memory ran out, try less data or fewer threads.`,
  );
}
