import { Worker } from 'node:worker_threads';
import { CancelledError, fromErrorData, type ErrorData } from '../errors.ts';
import { builtFile } from '../paths.ts';
import type { Progress, RunHooks } from '../run/context.ts';
import { crashError } from '../run/crash.ts';
import type { RunRequest, RunResult } from './run-analysis.ts';

export type JobReport =
  { type: 'progress'; progress: Progress } | { type: 'done'; result: RunResult } | { type: 'failed'; error: ErrorData };

/**
 * `runAnalysis` on a thread of its own, for a caller that must stay responsive. A cancel ends the thread and its
 * workers wherever they are, and all that the run allocated goes with them.
 */
export function runOnJobThread(
  request: RunRequest,
  { signal, onProgress }: RunHooks = {},
  threadFile = builtFile('job-thread.cjs'),
): Promise<RunResult> {
  if (signal?.aborted) return Promise.reject(new CancelledError());
  const thread = new Worker(threadFile, { workerData: request, execArgv: [] });
  let cancel = (): void => {};
  return new Promise<RunResult>((resolve, reject) => {
    cancel = () => reject(new CancelledError());
    signal?.addEventListener('abort', cancel);
    const crashed = (cause: Error | number): void => reject(crashError(cause));
    thread.on('messageerror', crashed).on('error', crashed).on('exit', crashed);
    thread.on('message', (report: JobReport) => {
      if (report.type === 'progress') onProgress?.(report.progress);
      else if (report.type === 'done') resolve(report.result);
      else reject(fromErrorData(report.error));
    });
  }).finally(() => {
    signal?.removeEventListener('abort', cancel);
    return thread.terminate();
  });
}
