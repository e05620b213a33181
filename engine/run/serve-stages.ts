import type { MessagePort } from 'node:worker_threads';
import { CancelledError, toErrorData } from '../errors.ts';
import { claims, STOPPED, type StageOrder, type WorkerReport } from './protocol.ts';
import { now } from './runner.ts';
import type { Task } from './task.ts';
import { transferables } from './transferables.ts';

type FindTask = (name: string) => Promise<Task<unknown, unknown, unknown>>;

/** The life of a worker thread: it joins each stage that it is told of. */
export function serveStages(port: MessagePort, findTask: FindTask): void {
  const report = (message: WorkerReport): void => port.postMessage(message, transferables(message));

  async function join({ stage, task, shared, partitions, board, worker, reserved }: StageOrder): Promise<void> {
    const checkpoint = (): void => {
      if (Atomics.load(board, STOPPED)) throw new CancelledError();
    };
    let work: ((partition: unknown) => unknown) | undefined;
    for (const partition of claims(board, partitions.length, reserved)) {
      const start = now();
      work ??= (await findTask(task)).prepare(shared, { checkpoint });
      const partial = await work(partitions[partition]);
      report({ type: 'partial', stage, partition, partial, placement: { worker, start, end: now() } });
    }
  }

  port.on('message', (order: StageOrder) => {
    join(order).catch((error: unknown) => report({ type: 'failed', stage: order.stage, error: toErrorData(error) }));
  });
  report({ type: 'ready' });
}
