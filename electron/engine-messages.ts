import type { TrialReport, TrialRequest } from '../engine/pipeline/compare/report.ts';

/** A utility process cannot fork another, so the engine asks the main process for each run of a comparison. */
export type TrialOrder = { type: 'launch'; id: number; request: TrialRequest } | { type: 'kill'; id: number };

export type TrialNews =
  { type: 'report'; id: number; report: TrialReport } | { type: 'exit'; id: number; cause: string };

/** The engine's argument for a workspace that goes when it stops. */
export const TEMPORARY = '--temporary-workspace';

export type FromEngine = { type: 'ready'; url: string } | { type: 'refused'; reason: string } | TrialOrder;
export type ToEngine = { type: 'stop' } | TrialNews;
