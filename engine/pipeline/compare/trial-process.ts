// The entry of dist/trial.cjs: one measured run, under Node or in a utility process of Electron.
import { toErrorData } from '../../errors.ts';
import { now } from '../../run/runner.ts';
import { runAnalysis, type RunRequest } from '../run-analysis.ts';
import { digestTables } from './digest.ts';
import { peakMemoryBytes } from './peak-memory.ts';
import type { TrialReport } from './report.ts';

interface ParentPort {
  on(event: 'message', listener: (message: { data: RunRequest }) => void): void;
  postMessage(report: TrialReport): void;
}

async function measure(request: RunRequest): Promise<TrialReport> {
  try {
    const { tables, timings, notes } = await runAnalysis(request);
    // Both are read before the digest, whose cost is no part of the run.
    const finishedAt = now();
    const peakBytes = peakMemoryBytes();
    return { finishedAt, peakBytes, timings, notes, digest: digestTables(tables) };
  } catch (error) {
    return { error: toErrorData(error) };
  }
}

const { parentPort } = process as { parentPort?: ParentPort };
if (parentPort) {
  parentPort.on('message', async ({ data }) => parentPort.postMessage(await measure(data)));
} else {
  process.on('message', async (request: RunRequest) => process.send?.(await measure(request)));
  process.on('disconnect', () => process.exit());
}
