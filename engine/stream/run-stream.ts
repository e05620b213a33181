import { join } from 'node:path';
import { toErrorData } from '../errors.ts';
import type { Note, RunHooks } from '../run/context.ts';
import { maskText } from '../table/mask.ts';
import { GroupJournal } from './commit/group-journal.ts';
import { Journal, type Committer } from './commit/journal.ts';
import { lockFolder, lockFreeFolder } from './commit/lock.ts';
import { rowsOf, type Pending } from './commit/outbox.ts';
import type { Group, Operator, Rows, Source, StreamContext } from './contract.ts';
import { Intake } from './intake.ts';
import { Loop, type Steering } from './loop.ts';
import { RateMeter } from './pace.ts';
import { DEAD, type Output, type StreamPlan } from './plan.ts';
import { maskRows } from './rows.ts';
import { STARTING, type StreamStatus } from './schema.ts';
import { fileSink } from './sinks/file-kind.ts';

const STATUS_MS = 250;
const KEPT_NOTES = 20;
const SHOWN_ROWS = 200;
/** How long a stop waits for the sinks. What they lack by then is in the checkpoint, or is read again. */
const GRACE_MS = 10_000;
const TROUBLED_GRACE_MS = 1000;

export interface StreamHooks {
  /** For the checkpoint, and what else the stream keeps. It is made if need be. */
  folder: string;
  /** Discards the checkpoint, and what the stream wrote to its files and its folder. */
  fresh?: boolean;
  secrets?: RunHooks['secrets'];
  /** A few times a second, and at each change of state. */
  onStatus?(status: StreamStatus): void;
  /**
   * The rows of each commit, once the sinks have them; those of the last may come again after a crash. Of the tables
   * `records` and `dead`, only the last few.
   */
  onRows?(table: string, rows: Rows): void;
  onNote?(note: Note): void;
}

export interface RunningStream {
  status(): StreamStatus;
  pause(): void;
  resume(): void;
  /** Makes a last commit. Resolves when the stream is over, however it went. */
  stop(): Promise<void>;
  /** The last status, once the folder is free again. It rejects if the stream failed. */
  done: Promise<StreamStatus>;
}

/** Where a stream keeps the dead letters that no step sends. */
export function deadLettersIn(folder: string): string {
  return join(folder, 'dead-letters.jsonl');
}

/** A stream at work on the calling thread. */
export class StreamRun implements RunningStream {
  readonly done: Promise<StreamStatus>;
  private wanted: 'run' | 'pause' | 'stop' = 'run';
  /** A stop could wait no longer, and cut short what was under way. */
  private gaveUp = false;
  /** As the parts were before they were closed, and as it all ended. */
  private closing: StreamStatus | undefined;
  private last: StreamStatus | undefined;
  private working: { source: Source; intake: Intake } | undefined;
  private journal: Committer | undefined;
  private source: Source | undefined;
  private operator: Operator | undefined;
  private readonly troubles = new Map<string, string>();
  private readonly notes: Note[] = [];
  private readonly meter = new RateMeter();
  private readonly patience = new AbortController();

  constructor(
    plan: StreamPlan | Promise<StreamPlan>,
    private readonly hooks: StreamHooks,
  ) {
    this.done = this.live(plan);
    // The status tells of a failure too, so a caller need not wait for this.
    this.done.catch(() => {});
  }

  status(): StreamStatus {
    const settled = this.last ?? this.closing;
    if (settled) return settled;
    const { working, journal, wanted } = this;
    const now = performance.now();
    const { records, late, dead, emitted } = working?.intake.counts ?? journal?.last.counts ?? STARTING;
    const listed = working?.source.partitions() ?? [];
    const lags = listed.flatMap(({ lag }) => lag ?? []);
    const clock = working?.intake.clock;
    return {
      state: wanted === 'stop' ? 'stopping' : !working ? 'starting' : wanted === 'pause' ? 'paused' : 'running',
      troubles: [...this.troubles.values()],
      ...{ records, late, dead, emitted: { ...emitted } },
      commits: journal?.last.commit ?? 0,
      rate: working ? this.meter.rate(records, now) : 0,
      lag: lags.length > 0 ? lags.reduce((sum, lag) => sum + lag) : undefined,
      lagUnit: working?.source.lagUnit ?? 'records',
      watermark: clock && Number.isFinite(clock.closed) ? clock.closed : undefined,
      partitions: clock?.describe(listed, now) ?? listed.map(({ name, lag }) => ({ name, lag, idle: false })),
      notes: [...this.notes],
    };
  }

  /** Why its results cannot be trusted, though it ended or stopped in good order. */
  get failure(): string | undefined {
    return this.operator?.failure?.(this.last?.state === 'ended');
  }

  pause(): void {
    this.want('pause');
  }

  resume(): void {
    this.want('run');
  }

  async stop(): Promise<void> {
    this.want('stop');
    const graceMs = !this.working ? 0 : this.troubles.size > 0 ? TROUBLED_GRACE_MS : GRACE_MS;
    const timer = setTimeout(() => {
      this.gaveUp = !this.patience.signal.aborted;
      this.patience.abort();
    }, graceMs);
    await this.done.catch(() => {});
    clearTimeout(timer);
  }

  private want(wanted: StreamRun['wanted']): void {
    if (this.wanted === 'stop' || this.last) return;
    this.wanted = wanted;
    this.report();
  }

  private report(): void {
    this.hooks.onStatus?.(this.status());
  }

  private async live(plan: StreamPlan | Promise<StreamPlan>): Promise<StreamStatus> {
    const reporting = setInterval(() => this.report(), STATUS_MS);
    const end = (ending: Partial<StreamStatus>): StreamStatus => {
      clearInterval(reporting);
      // What was read after the last commit will be read again.
      this.last = {
        ...(this.closing ?? this.status()),
        ...this.journal?.last.counts,
        rate: 0,
        troubles: [],
        ...ending,
      };
      this.report();
      return this.last;
    };
    try {
      return end({ state: await this.work(await plan) });
    } catch (error) {
      if (this.gaveUp) return end({ state: 'stopped' });
      if (error instanceof Error) error.message = this.masked(error.message);
      end({ state: 'failed', error: toErrorData(error).message });
      throw error;
    }
  }

  private async work(plan: StreamPlan): Promise<'ended' | 'stopped'> {
    const [{ group }, top] = [plan.input, this.hooks.folder];
    const { folder, unlock } = group ? await lockFreeFolder(top) : { folder: top, unlock: await lockFolder(top) };
    try {
      return await (group ? this.workInGroup(plan, group, folder) : this.workAlone(plan));
    } catch (error) {
      if (this.gaveUp && this.journal?.hasPending) {
        this.note('warning', 'Not every sink has taken the last rows. They are kept, and sent at the next start.');
      }
      throw error;
    } finally {
      this.closing = { ...this.status(), state: 'stopping' };
      this.patience.abort();
      await Promise.allSettled([this.source?.close(), this.operator?.close?.(), this.journal?.close()]);
      await unlock();
    }
  }

  private async workAlone(plan: StreamPlan): Promise<'ended' | 'stopped'> {
    const { folder, fresh = false } = this.hooks;
    const journal = await Journal.open(folder, { ...plan.input.shape, ...plan.analysis?.shape }, fresh);
    this.journal = journal;
    const context = this.contextFor(journal.last.id, folder);
    // The journal saves its own copy again, which the operator must not have changed.
    this.operator = await plan.analysis?.start(structuredClone(journal.last.state), context);
    const parseLine = this.operator?.parseLine?.bind(this.operator);
    const reading = { ...context, parseLine, openTable: this.operator?.openTable?.bind(this.operator) };
    const source = (this.source = await plan.input.open(journal.last.positions, reading));
    const intake = new Intake(plan, this.operator, journal.last, context);
    await journal.connect(withDeadLetters(plan.outputs, folder), context);
    return this.loop(plan, source, intake, journal, { wanted: () => this.wanted, giveUp: () => this.patience.abort() });
  }

  /** The operator has no state, so it serves one share after another, and loads its lookups only once. */
  private async workInGroup(plan: StreamPlan, group: Group, ownFolder: string): Promise<'stopped'> {
    const { folder, fresh = false } = this.hooks;
    const journal = await GroupJournal.open(folder, deadLettersIn(folder), fresh);
    this.journal = journal;
    const context = this.contextFor(group.name, ownFolder);
    this.operator = await plan.analysis?.start(null, context);
    await journal.connect(plan.outputs, context);
    await group.serve(context, async (share) => {
      const intake = new Intake(plan, this.operator, journal.begin(share), context);
      // A transaction is not tried again, so there is nothing to give up.
      const steering = { wanted: () => (share.isRevoked() ? 'stop' : this.wanted), giveUp() {} };
      await this.loop(plan, share.source, intake, journal, steering).finally(() => (this.working = undefined));
      return this.wanted === 'stop' ? 'leave' : 'go on';
    });
    return 'stopped';
  }

  private loop(
    { input }: StreamPlan,
    source: Source,
    intake: Intake,
    journal: Committer,
    steering: Pick<Steering, 'wanted' | 'giveUp'>,
  ): Promise<'ended' | 'stopped'> {
    this.working = { source, intake };
    this.report();
    return new Loop(source, intake, journal, input.options, {
      ...steering,
      isTroubled: () => this.troubles.size > 0,
      onDelivered: (pending) => this.show(pending),
    }).run();
  }

  private contextFor(id: string, folder: string): StreamContext {
    return {
      ...{ id, folder, secrets: this.hooks.secrets },
      signal: this.patience.signal,
      note: (level, message) => this.note(level, message),
      trouble: (part, message) =>
        void (message === undefined ? this.troubles.delete(part) : this.troubles.set(part, this.masked(message))),
      forViewing: (rows) => this.forViewing(rows),
    };
  }

  private masked(text: string): string {
    return this.operator?.masking ? maskText(text) : text;
  }

  private forViewing(rows: Rows): Rows {
    return this.operator?.masking ? maskRows(rows, this.operator.masking(rows.columns)) : rows;
  }

  private note(level: Note['level'], text: string): void {
    const message = this.masked(text);
    if (this.notes.push({ level, message }) > KEPT_NOTES) this.notes.shift();
    this.hooks.onNote?.({ level, message });
  }

  private show(pending: Pending): void {
    if (!this.hooks.onRows) return;
    for (const [table, all] of Object.entries(pending)) {
      const { columns, rows } = rowsOf(Array.isArray(all) ? all.slice(-SHOWN_ROWS) : all);
      this.hooks.onRows(table, this.forViewing({ columns, rows: table === DEAD ? rows.slice(-SHOWN_ROWS) : rows }));
    }
  }
}

function withDeadLetters(outputs: readonly Output[], folder: string): readonly Output[] {
  if (outputs.some(({ table }) => table === DEAD)) return outputs;
  // No step can have this name. The address stays the same if the folder moves.
  const name = 'dead letters';
  const options = fileSink.options.parse({ append: true, mayBeMoved: true });
  return [
    ...outputs,
    {
      name,
      table: DEAD,
      address: name,
      open: (context) => fileSink.open(deadLettersIn(folder), options, name, context),
    },
  ];
}
