import type { Stage } from './task.ts';

/** A worker takes about this long to start, so less work than this is done sooner without one. */
export const WORKER_START_MS = 40;

/** When and where a partition ran. Times are those of `now()`. Worker 0 is the thread that leads the run. */
export interface Placement {
  worker: number;
  start: number;
  end: number;
}

export type Deliver<Partial> = (partition: number, partial: Partial, placement: Placement) => void;

/** Decides where partitions are worked on. */
export interface Runner {
  /** The most threads that it may use. */
  readonly threads: number;
  /** Resolves when all its threads are up. It takes work before then. */
  start(): Promise<void>;
  /** Delivers each partition's result once, in any order. After a rejection the runner can only be closed. */
  run<Shared, Partition, Partial>(
    stage: Stage<Shared, Partition, Partial>,
    deliver: Deliver<Partial>,
    signal?: AbortSignal,
  ): Promise<void>;
  close(): Promise<void>;
}

/** Milliseconds on a clock that all threads of a process share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** Lets messages, timers and a cancel reach a thread that is busy with partitions. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
