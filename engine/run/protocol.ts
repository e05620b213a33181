import type { ErrorData } from '../errors.ts';
import type { Placement } from './runner.ts';

/** Cells of a stage's `board`, which all its threads share. */
export const NEXT_PARTITION = 0;
export const STOPPED = 1;

/** Asks a worker to take partitions off the board until none is left. */
export interface StageOrder {
  stage: number;
  task: string;
  shared: unknown;
  partitions: readonly unknown[];
  board: Int32Array;
  worker: number;
  /** A partition kept for this worker, to take before it turns to the board. */
  reserved?: number;
}

export type WorkerReport =
  | { type: 'ready' }
  | { type: 'partial'; stage: number; partition: number; partial: unknown; placement: Placement }
  | { type: 'failed'; stage: number; error: ErrorData };

/** The partitions that fall to one thread: its reserved one, then each that it is first to claim. */
export function* claims(board: Int32Array, total: number, reserved?: number): Generator<number> {
  let index = reserved ?? Atomics.add(board, NEXT_PARTITION, 1);
  while (index < total && !Atomics.load(board, STOPPED)) {
    yield index;
    index = Atomics.add(board, NEXT_PARTITION, 1);
  }
}
