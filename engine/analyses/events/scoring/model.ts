import { CancelledError, InputError, toErrorData } from '../../../errors.ts';
import { maskText } from '../../../table/mask.ts';
import { quoted } from '../../../words.ts';
import type { EventOptions } from '../options.ts';
import type { Screened } from '../router.ts';
import type { Joined, Score } from '../schema.ts';
import { Child, ModelError } from './child.ts';
import { splitCommand } from './command.ts';

const BATCH_EVENTS = 500;
/** After so many failed batches in a row it is left alone for a while, so that each batch does not wait for it. */
const FAILURES_BEFORE_REST = 2;
const REST_MS = 5000;
/** Text that is a number, and no code: it has no leading zero, and fewer digits than a card's number. */
const NUMBER = /^-?(0|[1-9]\d{0,10})(\.\d+)?$/;

export interface ModelSettings {
  command: string;
  folder?: string;
  timeoutSeconds: number;
  signal?: AbortSignal;
  warn(message: string): void;
}

export type Scoring = Pick<EventOptions, 'score' | 'scoreFolder' | 'scoreTimeout'>;

export function modelFor(
  { score: command, scoreFolder: folder, scoreTimeout: timeoutSeconds }: Scoring,
  warn: ModelSettings['warn'],
  signal?: AbortSignal,
): Model | undefined {
  return command ? new Model({ command, folder, timeoutSeconds, signal, warn }) : undefined;
}

/** The user's scoring program: started when it is first needed, and again after a fault. */
export class Model {
  /** The first fault of the program that left events without a score. */
  fault: string | undefined;
  private readonly words: string[];
  private child: Child | undefined;
  private failures = 0;
  private hasEverStarted = false;
  private last = { failed: '', at: 0 };
  private readonly onAbort = (): void => this.child?.kill();

  constructor(private readonly settings: ModelSettings) {
    this.words = splitCommand(settings.command);
    settings.signal?.addEventListener('abort', this.onAbort);
  }

  private async score(events: readonly Joined[]): Promise<Score[]> {
    const scores: Score[] = [];
    for (let first = 0; first < events.length; first += BATCH_EVENTS) {
      scores.push(...(await this.scoreBatch(events.slice(first, first + BATCH_EVENTS).map(lineOf))));
    }
    return scores;
  }

  /** One for each event. The command is not shown those that are blocked. */
  async scoreUnblocked(events: readonly Screened[]): Promise<(Score | undefined)[]> {
    const scores = await this.score(events.filter(({ blockedBy }) => blockedBy === undefined));
    let next = 0;
    return events.map(({ blockedBy }) => (blockedBy === undefined ? scores[next++] : undefined));
  }

  async close(): Promise<void> {
    this.settings.signal?.removeEventListener('abort', this.onAbort);
    await this.child?.close();
  }

  private async scoreBatch(lines: readonly string[]): Promise<Score[]> {
    const { folder, timeoutSeconds, signal, warn } = this.settings;
    const isResting = this.failures >= FAILURES_BEFORE_REST && performance.now() - this.last.at < REST_MS;
    if (!isResting) {
      try {
        this.child ??= new Child(this.words, folder);
        this.hasEverStarted ||= this.child.hasStarted;
        const answers = await this.child.ask(lines, timeoutSeconds, signal);
        this.failures = 0;
        return answers.map(scoreOf);
      } catch (error) {
        this.child?.kill();
        this.child = undefined;
        // A stop is no failure of the model: these events are read again.
        if (signal?.aborted) throw new CancelledError();
        if (error instanceof ModelError && error.isWorthRetrying) {
          warn(`${error.message} It is started again.`);
          return this.scoreBatch(lines);
        }
        const failed = maskText(toErrorData(error).message);
        if (!this.hasEverStarted) throw new InputError(`${failed} Check --score and --score-folder.`);
        this.fault ??= failed;
        if (this.failures++ === 0) warn(`${failed} Its events take the route scoring-failed.`);
        this.last = { failed, at: performance.now() };
      }
    }
    const { failed } = this.last;
    return lines.map(() => ({ failed }));
  }
}

/** Numbers go as numbers, with their digits, whether the source had types or not. */
function lineOf({ event, lookups }: Joined): string {
  const json = (value: unknown): string => {
    if (typeof value === 'string' && NUMBER.test(value)) return value;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return JSON.stringify(value ?? null);
    return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${json(inner)}`)}}`;
  };
  return json({ ...event, ...lookups });
}

function scoreOf(line: string): Score {
  let answer;
  try {
    answer = JSON.parse(line);
  } catch {
    // Told below.
  }
  const score: unknown = answer?.score ?? answer;
  if (typeof score === 'number' && Number.isFinite(score)) return score;
  return { failed: `The scoring command answered ${quoted(maskText(line.trim()))}, which is not a number.` };
}
