import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { CancelledError, InputError } from '../../../engine/errors.ts';
import { sharedInt32 } from '../../../engine/run/arena.ts';
import { RunContext } from '../../../engine/run/context.ts';
import { InlineRunner } from '../../../engine/run/inline-runner.ts';
import { ThreadRunner } from '../../../engine/run/thread-runner.ts';
import { scratchFolder } from '../../support/files.ts';
import { tasks } from './tasks.ts';

const workerFile = scratchFolder().path('worker.cjs');
beforeAll(() =>
  build({ entryPoints: [join(import.meta.dirname, 'worker.ts')], outfile: workerFile, bundle: true, platform: 'node' }),
);

let runner;
afterEach(() => runner.close());

async function contextOn(chosen, hooks?) {
  runner = chosen;
  await runner.start();
  return new RunContext(runner, hooks);
}

const threads = (count, onDemand = false) => new ThreadRunner({ threads: count, onDemand, workerFile });
const upTo = (length) => Array.from({ length }, (_, at) => at);
const stage = (task, shared, length) => ({ task, shared, partitions: upTo(length), label: 'Working' });

describe.each([
  ['inline', () => new InlineRunner()],
  ['2 threads', () => threads(2)],
  ['5 threads', () => threads(5)],
  ['threads on demand', () => threads(3, true)],
])('%s', (_, makeRunner) => {
  test('returns results in the order of the partitions, stage after stage', async () => {
    const context = await contextOn(makeRunner());
    for (const length of [0, 1, 3, 200]) {
      const partials = await context.map(stage(tasks.square, null, length));
      expect(partials.map(({ square }) => square)).toEqual(upTo(length).map((value) => value * value));
    }
  });

  test('shares memory in place', async () => {
    const cells = sharedInt32(6);
    await (await contextOn(makeRunner())).map(stage(tasks.markShared, cells, 6));
    expect([...cells]).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('reports progress, and a span for each partition', async () => {
    const fractions = [];
    const context = await contextOn(makeRunner(), { onProgress: ({ fraction }) => fractions.push(fraction) });
    await context.map(stage(tasks.square, null, 4));
    expect(fractions).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expect(context.timings().spans).toHaveLength(4);
  });

  test('stops at a cancel, with most partitions not begun', async () => {
    const controller = new AbortController();
    const context = await contextOn(makeRunner(), { signal: controller.signal });
    const running = context.each(stage(tasks.slow, 5, 10_000), () => controller.abort());
    await expect(running).rejects.toThrow(CancelledError);
    expect(context.timings().spans.length).toBeLessThan(1000);
  });

  test('passes on an error of the merge', async () => {
    const context = await contextOn(makeRunner());
    const running = context.each(stage(tasks.square, null, 9), () => JSON.parse('{'));
    await expect(running).rejects.toThrow(SyntaxError);
  });
});

describe('threads', () => {
  test('a given number is really used', async () => {
    const partials = await (await contextOn(threads(4))).map(stage(tasks.square, null, 4));
    expect(new Set(partials.map((partial) => partial.threadId)).size).toBe(4);
  });

  test.each([
    ['a long stage begins while the workers start', 1000, ['work', 'up']],
    ['a short stage waits for them', 1, ['up', 'work']],
  ])('%s', async (_, estimatedMs, expected) => {
    const events = [];
    const start = (runner = threads(2)).start.bind(runner);
    runner.start = () => start().then(() => events.push('up'));
    const context = new RunContext(runner);
    context.startRunner();
    const task = { ...tasks.square, prepare: (...all) => (events.push('work'), tasks.square.prepare(...all)) };
    const partials = await context.map({ ...stage(task, null, 2), estimatedMs });
    expect(events).toEqual(expected);
    expect(new Set(partials.map((partial) => partial.threadId)).size).toBe(2);
  });

  test('a worker that cannot start becomes a clean error', async () => {
    const context = new RunContext((runner = new ThreadRunner({ threads: 2, workerFile: `${workerFile}.absent` })));
    context.startRunner();
    await expect(context.map(stage(tasks.square, null, 2))).rejects.toThrow('A worker thread crashed');
  });

  test('on demand, a small job starts no worker', async () => {
    await (await contextOn(threads(4, true))).map(stage(tasks.square, null, 2));
    expect(runner.workers).toHaveLength(0);
  });

  test('on demand, a job that drags gets help', async () => {
    const controller = new AbortController();
    const context = await contextOn(threads(2, true), { signal: controller.signal });
    const running = context.each(stage(tasks.slow, 5, 4000), (worker) => worker !== threadId && controller.abort());
    await expect(running).rejects.toThrow(CancelledError);
  });

  test('a cancel does not wait for a worker that never looks up', async () => {
    const controller = new AbortController();
    const flag = sharedInt32(1);
    const context = await contextOn(threads(2), { signal: controller.signal });
    const running = context.map(stage(tasks.stuck, { leader: threadId, flag }, 2));
    await expect.poll(() => Atomics.load(flag, 0), { timeout: 20_000 }).toBe(1);
    controller.abort();
    await expect(running).rejects.toThrow(CancelledError);
  });

  test.each([
    ['exits', 'A worker thread stopped with exit code 7'],
    ['throwsLater', 'A worker thread crashed (out of the blue)'],
  ])('a worker that %s becomes a clean error', async (name, message) => {
    await expect((await contextOn(threads(2))).map(stage(tasks[name], threadId, 2))).rejects.toThrow(message);
  });

  test('bad input found on a worker is still bad input', async () => {
    const running = (await contextOn(threads(2))).map(stage(tasks.refuses, threadId, 2));
    await expect(running).rejects.toEqual(new InputError('line 3 is wrong'));
    await expect(running).rejects.toBeInstanceOf(InputError);
  });
});
