import { expect, test } from 'vitest';
import { CancelledError } from '../../../engine/errors.ts';
import { runOnJobThread } from '../../../engine/pipeline/job-thread.ts';
import { scratchFolder } from '../../support/files.ts';

const scratch = scratchFolder();
const request = { analysis: 'rules', inputs: [] };

test('a cancel ends a thread that never looks up from its work', async () => {
  const source = "require('node:worker_threads').parentPort.postMessage({ type: 'progress' }); for (;;);";
  const stop = new AbortController();
  const hooks = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(runOnJobThread('analysis', request, hooks, scratch.write(source, 'busy.cjs'))).rejects.toThrow(
    CancelledError,
  );
});

test.each([
  ['process.exit(7)', 'stopped with exit code 7'],
  ['throw new Error("broken")', 'crashed (broken)'],
])('%s on the thread is a clean error', async (source, message) => {
  await expect(runOnJobThread('analysis', request, {}, scratch.write(source, 'crash.cjs'))).rejects.toThrow(message);
});
