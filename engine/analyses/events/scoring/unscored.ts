import { counted } from '../../../words.ts';
import { BLOCKED, SCORING_FAILED, type RouteCount } from '../schema.ts';

/** What to say of events without a score. They are a failure if the command had a `fault`, or if none has a score. */
export function unscoredIn(
  counts: readonly RouteCount[],
  fault: string | undefined,
): { warning?: string; failure?: string } {
  const failed = counts.reduce((sum, { route, count }) => sum + (route === SCORING_FAILED ? count : 0), 0);
  if (failed === 0) return {};
  const warning = `${counted(failed, 'event')} could not be scored, and took the route ${SCORING_FAILED}.`;
  const isAll = counts.every(({ route }) => route === SCORING_FAILED || route === BLOCKED);
  const cause = fault ?? (isAll ? 'None was scored: see their messages.' : undefined);
  return { warning, failure: cause && `${warning} ${cause}` };
}
