// The one router: of a run, of a stream, and of a look back at either.
import type { Fields } from '../../stream/contract.ts';
import { quoted } from '../../words.ts';
import { compile, compileExpression, type DecisionTables, type Formula, type Matcher } from './decision-table/index.ts';
import { withNesting } from './entries.ts';
import { finderOf, joinerOf, type LookupData } from './lookups/join.ts';
import { accountOf } from './lookups/keys.ts';
import { BLACKLIST, BLOCKED, SCORING_FAILED, type Entry, type Joined, type Score, type Verdict } from './schema.ts';

/** Plain data. The router reads the records and the flags anew for each event, so they may change under it. */
export interface RouterData {
  tables?: DecisionTables;
  lookups: readonly LookupData[];
  blacklist: { flagged: ReadonlySet<string> };
  accounts: readonly string[];
  defaultRoute: string;
  scoreExpression?: string;
}

type Warned = { warning?: string };

export interface Decided extends Joined, Verdict, Warned {
  score: number | null;
}

/** An event that is joined, and has been held against the blacklist. */
export interface Screened extends Joined {
  blockedBy: string | undefined;
}

export function screenerOf({ lookups, accounts, blacklist }: RouterData): (event: Entry) => Screened {
  const join = joinerOf(lookups);
  const finders = accounts.map((column) => ({ column, find: finderOf(column, lookups) }));
  return (event) => {
    const joined = join(event);
    const blockedBy = finders.find(({ find }) => blacklist.flagged.has(accountOf(find(joined)) ?? ''))?.column;
    return { event, lookups: joined.lookups, blockedBy };
  };
}

export class Router {
  readonly formula: Formula | undefined;
  readonly screen: (event: Entry) => Screened;
  private readonly matcher: Matcher | undefined;

  constructor(private readonly data: RouterData) {
    const { tables, lookups, scoreExpression } = data;
    const names = lookups.map(({ name }) => name);
    this.matcher = tables && compile(tables);
    this.formula = scoreExpression ? compileExpression(scoreExpression, names, '--score-expression') : undefined;
    this.screen = screenerOf(data);
  }

  /** `given` is the score from the user's command, if there is one. */
  decide(screened: Screened, given?: Score): Decided {
    const { event, lookups, blockedBy } = screened;
    const stopped = (route: string, rule: string | null, message: string): Decided => {
      return { event, lookups, score: null, route, rule, message, sets: {} };
    };
    if (blockedBy !== undefined) return stopped(BLOCKED, BLACKLIST, `The account in ${blockedBy} is flagged.`);
    const score = this.formula ? scoreBy(this.formula, screened) : given;
    if (typeof score === 'object') return stopped(SCORING_FAILED, null, score.failed);
    const { route, rule, message, sets, warning } = verdictOf(this.matcher, screened, score, this.data.defaultRoute);
    return { event, lookups, score: score ?? null, route, rule, message, sets, warning };
  }
}

/** What the rules read. */
export function factsOf({ event, lookups }: Joined, score?: number | null): [Fields, Record<string, Fields>] {
  const records: Record<string, Fields> = {};
  for (const name in lookups) records[name] = withNesting(lookups[name]);
  return [withNesting(score === undefined ? event : { ...event, score }), records];
}

export function verdictOf(
  matcher: Matcher | undefined,
  joined: Joined,
  score: number | null | undefined,
  defaultRoute: string,
): Verdict & Warned {
  if (!matcher) return { route: defaultRoute, rule: null, message: null, sets: {} };
  const { outputs, fired, routedBy, warning } = matcher.decide(...factsOf(joined, score));
  const { route, message = null, ...sets } = outputs;
  return {
    route: String(route ?? '').trim() || defaultRoute,
    rule: (routedBy ?? fired.at(-1))?.name ?? null,
    message: message === null ? null : String(message),
    sets,
    warning,
  };
}

function scoreBy(formula: Formula, joined: Joined): Score {
  const value = formula.evaluate(...factsOf(joined));
  if (value === null) return { failed: 'The scoring expression lacks a value that it needs.' };
  const score = typeof value === 'boolean' ? NaN : Number(value);
  return Number.isFinite(score)
    ? score
    : { failed: `The scoring expression gave ${quoted(String(value))}, not a number.` };
}
