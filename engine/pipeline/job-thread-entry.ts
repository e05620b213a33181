// The entry of a job's thread: see job-thread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { toErrorData } from '../errors.ts';
import { transferables } from '../run/transferables.ts';
import type { JobReport } from './job-thread.ts';
import { runAnalysis } from './run-analysis.ts';

const port = parentPort;
if (!port) throw new Error('This file runs only as a worker thread.');
const report = (message: JobReport): void => port.postMessage(message, transferables(message));

runAnalysis(workerData, { onProgress: (progress) => report({ type: 'progress', progress }) }).then(
  (result) => report({ type: 'done', result }),
  (error: unknown) => report({ type: 'failed', error: toErrorData(error) }),
);
