/** Puts a thread's death into words. `cause` is its `error` event, or its exit code. */
export function crashError(cause: Error | number): Error {
  if (typeof cause === 'number') {
    return new Error(`A worker thread stopped with exit code ${cause}. No result was kept; run it again.`);
  }
  if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return new Error('A worker thread ran out of memory. No result was kept; try less data or tighter thresholds.');
  }
  return new Error(`A worker thread crashed (${cause.message}). No result was kept; run it again.`);
}
