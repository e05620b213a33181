import type { TrialReport, TrialRequest } from '../engine/pipeline/compare/report.ts';

/** A utility process cannot fork another, so the engine asks the main process for each run of a comparison. */
export type TrialOrder = { type: 'launch'; id: number; request: TrialRequest } | { type: 'kill'; id: number };

export type TrialNews =
  { type: 'report'; id: number; report: TrialReport } | { type: 'exit'; id: number; cause: string };

export type FromEngine = { type: 'ready'; url: string } | TrialOrder;
export type ToEngine = { type: 'stop' } | TrialNews;
