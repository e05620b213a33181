import { CancelledError } from '../errors.ts';
import { breathe, now, type Deliver, type Runner } from './runner.ts';
import type { Stage } from './task.ts';

/** Works through the partitions on the calling thread. */
export class InlineRunner implements Runner {
  readonly threads = 1;

  async start(): Promise<void> {}

  async run<Shared, Partition, Partial>(
    { task, shared, partitions }: Stage<Shared, Partition, Partial>,
    deliver: Deliver<Partial>,
    signal?: AbortSignal,
  ): Promise<void> {
    const checkpoint = (): void => {
      if (signal?.aborted) throw new CancelledError();
    };
    const work = task.prepare(shared, { checkpoint });
    for (const [index, partition] of partitions.entries()) {
      checkpoint();
      const start = now();
      deliver(index, await work(partition), { worker: 0, start, end: now() });
      await breathe();
    }
  }

  async close(): Promise<void> {}
}
