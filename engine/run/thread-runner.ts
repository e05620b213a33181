import { Worker } from 'node:worker_threads';
import { CancelledError, fromErrorData } from '../errors.ts';
import { builtFile } from '../paths.ts';
import { crashError } from './crash.ts';
import { claims, NEXT_PARTITION, STOPPED, type StageOrder, type WorkerReport } from './protocol.ts';
import { breathe, now, WORKER_START_MS, type Deliver, type Runner } from './runner.ts';
import type { Stage } from './task.ts';

export interface ThreadRunnerOptions {
  threads: number;
  /** Start workers only once the work is seen to be worth them. Otherwise every thread is used, pay or not. */
  onDemand?: boolean;
  workerFile?: string;
}

/**
 * Works on the calling thread and on `threads - 1` workers. Each claims its next partition from a counter in shared
 * memory, so none waits for a message, and the caller is at work while the workers are still starting.
 */
export class ThreadRunner implements Runner {
  readonly threads: number;
  private readonly workers: Worker[] = [];
  private stagesBegun = 0;
  private msWorkedAlone = 0;
  private onReport: (report: WorkerReport) => void = () => {};
  private onCrash: (error: Error) => void = () => {};
  private crash: Error | undefined;

  constructor(private readonly options: ThreadRunnerOptions) {
    this.threads = options.threads;
  }

  async start(): Promise<void> {
    if (this.options.onDemand) return;
    this.hire(this.threads - 1);
    // A worker's first message says that it is up. One that crashes instead fails the next stage.
    await Promise.all(this.workers.map((worker) => new Promise((up) => worker.once('message', up).once('exit', up))));
  }

  run<Shared, Partition, Partial>(
    stage: Stage<Shared, Partition, Partial>,
    deliver: Deliver<Partial>,
    signal?: AbortSignal,
  ): Promise<void> {
    const id = ++this.stagesBegun;
    const board = new Int32Array(new SharedArrayBuffer(8));
    let cancel = (): void => {};
    return new Promise<void>((resolve, reject) => {
      const fail = (error: unknown): void => {
        Atomics.store(board, STOPPED, 1);
        reject(error);
      };
      let awaited = stage.partitions.length;
      const accept: Deliver<Partial> = (partition, partial, placement) => {
        if (Atomics.load(board, STOPPED)) return;
        try {
          deliver(partition, partial, placement);
          if (--awaited === 0) resolve();
        } catch (error) {
          fail(error);
        }
      };
      this.onCrash = fail;
      this.onReport = (report) => {
        if (report.type === 'ready' || report.stage !== id) return;
        if (report.type === 'failed') fail(fromErrorData(report.error));
        else accept(report.partition, report.partial as Partial, report.placement);
      };
      cancel = () => fail(new CancelledError());
      signal?.addEventListener('abort', cancel);

      if (this.crash) fail(this.crash);
      else if (signal?.aborted) cancel();
      else if (awaited === 0) resolve();
      else this.lead(id, stage, board, accept).catch(fail);
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  async close(): Promise<void> {
    this.onCrash = () => {};
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }

  /** The calling thread's share of a stage, and its call for help. */
  private async lead<Shared, Partition, Partial>(
    id: number,
    { task, shared, partitions, estimatedMs = 0 }: Stage<Shared, Partition, Partial>,
    board: Int32Array,
    accept: Deliver<Partial>,
  ): Promise<void> {
    const began = now();
    const helpers = Math.min(this.threads, partitions.length) - 1;
    // Workers that are known to be up get a partition each, so that a given thread count is really used.
    const reserve = !this.options.onDemand;
    if (reserve) board[NEXT_PARTITION] = helpers + 1;

    let helped = helpers === 0;
    const callForHelp = (): void => {
      if (helped) return;
      const workMs = this.msWorkedAlone + Math.max(estimatedMs, now() - began);
      if (!reserve && this.workers.length === 0 && workMs < WORKER_START_MS) return;
      helped = true;
      this.hire(helpers - this.workers.length);
      for (let worker = 1; worker <= helpers; worker++) {
        const reserved = reserve ? worker : undefined;
        const order: StageOrder = { stage: id, task: task.name, shared, partitions, board, worker, reserved };
        this.workers[worker - 1].postMessage(order);
      }
    };
    const checkpoint = (): void => {
      if (Atomics.load(board, STOPPED)) throw new CancelledError();
      if (reserve || Atomics.load(board, NEXT_PARTITION) < partitions.length) callForHelp();
    };

    checkpoint();
    const work = task.prepare(shared, { checkpoint });
    for (const index of claims(board, partitions.length, reserve ? 0 : undefined)) {
      checkpoint();
      const start = now();
      const partial = await work(partitions[index]);
      if (!helped && index === partitions.length - 1) this.msWorkedAlone += now() - began;
      accept(index, partial, { worker: 0, start, end: now() });
      await breathe();
    }
  }

  private hire(count: number): void {
    for (let hired = 0; hired < count; hired++) {
      const worker = new Worker(this.options.workerFile ?? builtFile('launch-worker.cjs'), { execArgv: [] });
      const crashed = (cause: Error | number): void => this.onCrash((this.crash ??= crashError(cause)));
      worker.on('message', (report: WorkerReport) => this.onReport(report));
      worker.on('messageerror', crashed).on('error', crashed).on('exit', crashed);
      this.workers.push(worker);
    }
  }
}
