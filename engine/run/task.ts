export interface TaskControl {
  /** Call this every few milliseconds of a long partition. It throws once the run is cancelled. */
  checkpoint(): void;
}

/**
 * Work that a runner may do anywhere. It is the default export of a file `engine/NAME.task.ts`, which is how a worker
 * finds it by name.
 *
 * A partition and its partial result are plain data. `Shared` is what all partitions read; its large arrays belong in
 * shared memory, so that threads do not copy them.
 */
export interface Task<Shared, Partition, Partial> {
  /** The file's path below engine/, without `.task.ts`. */
  name: string;
  /** Runs once on each thread that takes part. The function it returns works on one partition, and is pure. */
  prepare(shared: Shared, control: TaskControl): (partition: Partition) => Partial | Promise<Partial>;
}

export function defineTask<Shared, Partition, Partial>(
  name: string,
  prepare: Task<Shared, Partition, Partial>['prepare'],
): Task<Shared, Partition, Partial> {
  return { name, prepare };
}

/** One task over a list of partitions. */
export interface Stage<Shared, Partition, Partial> {
  task: Task<Shared, Partition, Partial>;
  shared: Shared;
  partitions: readonly Partition[];
  /** What the user is told is going on: "Counting pairs". */
  label: string;
  /** A rough time on one thread. It lets a runner start its workers at once, and not only when the stage drags. */
  estimatedMs?: number;
}
