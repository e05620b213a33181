import { workerData } from 'node:worker_threads';
import { CancelledError } from '../errors.ts';

/**
 * Ending a thread by force while it is inside a native add-on aborts the whole process. So a thread that may be ended
 * gets a shield in its `workerData`: one shared counter of those who hold it, or -1 once the end is decided.
 */
export type Shield = Int32Array;

const DOWN = -1;

export function newShield(): Shield {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** Keeps this thread from being ended by force until the returned function is called. Heed the cancel meanwhile. */
export function holdShield(): () => void {
  const shield = (workerData as { shield?: Shield } | null)?.shield;
  if (!shield) return () => {};
  const holders = Atomics.load(shield, 0);
  if (holders === DOWN || Atomics.compareExchange(shield, 0, holders, holders + 1) !== holders) {
    throw new CancelledError();
  }
  return () => void Atomics.sub(shield, 0, 1);
}

export async function shielded<Result>(work: () => Promise<Result>): Promise<Result> {
  const release = holdShield();
  try {
    return await work();
  } finally {
    release();
  }
}

/** True if no one holds it. Then no one can, and the thread may be ended. */
export function takeDown(shield: Shield): boolean {
  return Atomics.compareExchange(shield, 0, 0, DOWN) <= 0;
}
