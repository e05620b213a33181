import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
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

test('a cancel during a query of DuckDB ends the job and not the process, and leaves no file', async () => {
  const pipeline = {
    version: 1,
    steps: [{ name: 'endless', kind: 'sql', query: 'SELECT sum(hash(range)) FROM range(1e15::BIGINT)' }],
  };
  const scratchParent = mkdtempSync(scratch.path('parent-'));
  const stop = new AbortController();
  const onProgress = ({ label }) => /Querying/.test(label) && setTimeout(() => stop.abort(), 50);
  const running = runOnJobThread(
    'pipeline',
    { source: { text: JSON.stringify(pipeline) } },
    { signal: stop.signal, onProgress, scratchParent },
  );
  await expect(running).rejects.toThrow(CancelledError);
  expect(readdirSync(scratchParent)).toEqual([]);
});

test('a thread is not ended by force while it holds its shield', async () => {
  const mark = scratch.path('released');
  const source = `const { parentPort, workerData: { shield } } = require('node:worker_threads');
    Atomics.add(shield, 0, 1);
    parentPort.postMessage({ type: 'progress' });
    Atomics.wait(shield, 0, 1, 300);
    require('node:fs').writeFileSync(${JSON.stringify(mark)}, '');
    Atomics.sub(shield, 0, 1);
    for (;;);`;
  const stop = new AbortController();
  const hooks = { signal: stop.signal, onProgress: () => stop.abort() };
  await expect(runOnJobThread('analysis', request, hooks, scratch.write(source, 'held.cjs'))).rejects.toThrow(
    CancelledError,
  );
  expect(existsSync(mark)).toBe(true);
});
