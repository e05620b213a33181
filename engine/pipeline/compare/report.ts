import type { ErrorData } from '../../errors.ts';
import type { Note, Timings } from '../../run/context.ts';

export interface Measured {
  timings: Timings;
  peakBytes: number;
  digest: string;
  notes: Note[];
}

/** `finishedAt` is a time of `now()`, whose clock is the system's and so the same in every process. */
export type TrialReport = (Measured & { finishedAt: number }) | { error: ErrorData };
