import type { Progress } from '../../engine/run/context.ts';

/** A running job's progress, and when its present step was first heard of. */
export interface Meter extends Progress {
  since: { ms: number; fraction: number };
  /** Of the present step, since no job knows how long its later ones take. Absent until there is an estimate. */
  leftMs?: number;
}

const ENOUGH = { ms: 2000, fraction: 0.02 };

/** Labels that differ only in their numbers, as "Run 2 of 9" and "Run 3 of 9" do, name one step. */
const stepOf = ({ label }: Progress): string => label.replace(/\d[\d,]*/g, '');

export function advance(last: Meter | undefined, progress: Progress, ms: number): Meter {
  const { fraction } = progress;
  const continues = last && stepOf(last) === stepOf(progress) && fraction >= last.fraction;
  const since = continues ? last.since : { ms, fraction };
  const [spent, done] = [ms - since.ms, fraction - since.fraction];
  const known = spent >= ENOUGH.ms && done >= ENOUGH.fraction && fraction < 1;
  return { ...progress, since, leftMs: known ? (spent / done) * (1 - fraction) : undefined };
}

/** No finer than such an estimate deserves. */
export function describeTimeLeft(ms: number): string {
  const seconds = ms / 1000;
  if (seconds < 5) return 'a few seconds left in this step';
  if (seconds < 57) return `about ${Math.round(seconds / 5) * 5} s left in this step`;
  const amount = seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
  return `about ${amount} left in this step`;
}
