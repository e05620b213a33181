import type { RunHooks } from '../run/context.ts';
import { runAnalysis } from './run-analysis.ts';

/** What a job's thread can do. Each takes a request and gives a result, both plain data. */
export const threadWork = {
  analysis: runAnalysis,
} satisfies Record<string, (request: never, hooks: RunHooks) => Promise<unknown>>;

export type WorkKind = keyof typeof threadWork;
export type RequestOf<Kind extends WorkKind> = Parameters<(typeof threadWork)[Kind]>[0];
export type ResultOf<Kind extends WorkKind> = Awaited<ReturnType<(typeof threadWork)[Kind]>>;
