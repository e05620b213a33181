import type { ErrorData } from '../../errors.ts';
import type { Note, Timings } from '../../run/context.ts';
import type { PipelineRequest } from '../plan/check.ts';
import type { RunRequest } from '../run-analysis.ts';

export type TrialRequest = RunRequest | PipelineRequest;

export interface Measured {
  timings: Timings;
  peakBytes: number;
  digest: string;
  notes: Note[];
}

/** `finishedAt` is a time of `now()`, whose clock is the system's and so the same in every process. */
export type TrialReport = (Measured & { finishedAt: number }) | { error: ErrorData };
