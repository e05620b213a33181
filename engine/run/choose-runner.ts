import { availableParallelism } from 'node:os';
import { InlineRunner } from './inline-runner.ts';
import type { Runner } from './runner.ts';
import { ThreadRunner } from './thread-runner.ts';

/** Exactly `threads` threads; or, without a number, all cores once the work is seen to pay for them. */
export function chooseRunner(threads?: number): Runner {
  const most = threads ?? availableParallelism();
  return most === 1 ? new InlineRunner() : new ThreadRunner({ threads: most, onDemand: threads === undefined });
}
