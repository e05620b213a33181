import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CancelledError } from '../errors.ts';
import { breathe, now, WORKER_START_MS, type Runner } from './runner.ts';
import { Scratch } from './scratch.ts';
import type { Stage } from './task.ts';

export type Phase = 'load' | 'compute';

export interface Progress {
  phase: Phase;
  label: string;
  /** How much of the step named by `label` is done, from 0 to 1. */
  fraction: number;
}

/** Something the user should know of a run: a guess about the input, or a warning. */
export interface Note {
  level: 'info' | 'warning';
  message: string;
}

/** One partition's time on one thread, from the start of the run. */
export interface Span {
  label: string;
  phase: Phase;
  worker: number;
  startMs: number;
  endMs: number;
}

export interface Timings {
  /** Waiting for the runner to start. */
  startupMs: number;
  loadMs: number;
  computeMs: number;
  /** How many threads worked on a partition. */
  threadsUsed: number;
  spans: Span[];
  /** On Spark: the sum of the peak memory of its processes, if all their systems tell. */
  clusterPeakBytes?: number;
}

export interface RunHooks {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Where to make the run's temporary folder, for a caller that may have to end the run by force and clear up. */
  scratchParent?: string;
  /** Where files that are part of the result go. The caller removes them once it has no more use for the result. */
  resultFolder?: string;
  /** A folder of the workspace, where an analysis may keep what spares its next run work. It may not exist yet. */
  keptFolder?: string;
  /** Passwords for this run alone, by the ids that `secretsOf` gives. They stay in memory. */
  secrets?: Readonly<Record<string, string>>;
}

/** What an analysis has of its run: a way to have partitions worked on, to report, and to be timed. */
export class RunContext {
  readonly notes: Note[] = [];
  private readonly began = now();
  private readonly spans: Span[] = [];
  private readonly releases: (() => void)[] = [];
  private readonly phaseMs = { startup: 0, load: 0, compute: 0 };
  private phase: Phase | undefined;
  private scratch: Scratch | undefined;
  private starting: Promise<void> | undefined;
  private phaseBegan = this.began;

  constructor(
    private readonly runner: Runner,
    private readonly hooks: RunHooks = {},
  ) {}

  /** For sizing partitions only: the answer must not depend on it. */
  get threads(): number {
    return this.runner.threads;
  }

  /** For work that a library does, and can be told to stop. */
  get signal(): AbortSignal | undefined {
    return this.hooks.signal;
  }

  get secrets(): RunHooks['secrets'] {
    return this.hooks.secrets;
  }

  get keptFolder(): string | undefined {
    return this.hooks.keptFolder;
  }

  /** Starts the runner without waiting, so that the input is opened meanwhile. */
  startRunner(): void {
    this.starting = this.runner.start();
    // A failure comes to light with the first stage.
    this.starting.catch(() => {});
  }

  /** A new path for a temporary file, which lasts until `close`. */
  scratchFile(extension = ''): string {
    return (this.scratch ??= new Scratch(this.hooks.scratchParent)).newPath(extension);
  }

  /** A new path for a file or folder that is part of the result, and so outlasts `close` where the caller lets it. */
  resultFile(extension = ''): string {
    const folder = this.hooks.resultFolder;
    if (folder === undefined) return this.scratchFile(extension);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return join(folder, `${crypto.randomUUID()}${extension}`);
  }

  /** For what would otherwise stay open if a stream were never read. */
  atClose(release: () => void): void {
    this.releases.push(release);
  }

  async close(): Promise<void> {
    for (const release of this.releases.splice(0)) release();
    await this.scratch?.remove();
  }

  /** With no phase, the time counts as start-up. */
  enter(phase: Phase | undefined): void {
    this.bookTime();
    this.phase = phase;
  }

  note(level: Note['level'], message: string): void {
    this.notes.push({ level, message });
  }

  /** Reports on work done outside a stage, and lets a cancel through. */
  async progress(label: string, fraction: number): Promise<void> {
    this.report(label, fraction);
    await breathe();
    if (this.hooks.signal?.aborted) throw new CancelledError();
  }

  /** The partial results, in the order of the partitions. */
  async map<Shared, Partition, Partial>(stage: Stage<Shared, Partition, Partial>): Promise<Partial[]> {
    const partials: Partial[] = [];
    await this.each(stage, (partial) => partials.push(partial));
    return partials;
  }

  /** Hands each partial result to `merge` as soon as all before it are in, so the order never depends on timing. */
  async each<Shared, Partition, Partial>(
    stage: Stage<Shared, Partition, Partial>,
    merge: (partial: Partial, partition: number) => void,
  ): Promise<void> {
    const { label, partitions } = stage;
    const early = new Map<number, Partial>();
    let merged = 0;
    this.report(label, 0);
    if (this.starting && (stage.estimatedMs ?? 0) < WORKER_START_MS) await this.awaitRunner();
    await this.runner.run(
      stage,
      (partition, partial, { worker, start, end }) => {
        const phase = this.phase ?? 'load';
        this.spans.push({ label, phase, worker, startMs: start - this.began, endMs: end - this.began });
        early.set(partition, partial);
        for (; early.has(merged); early.delete(merged++)) merge(early.get(merged) as Partial, merged);
        this.report(label, (merged + early.size) / partitions.length);
      },
      this.hooks.signal,
    );
  }

  /** Books work that another machine did, by its clock: milliseconds from 1970. */
  addSpan(label: string, worker: number, start: number, end: number): void {
    const began = Date.now() - (now() - this.began);
    this.spans.push({ label, phase: this.phase ?? 'load', worker, startMs: start - began, endMs: end - began });
  }

  timings(): Timings {
    this.bookTime();
    const { startup, load, compute } = this.phaseMs;
    const threadsUsed = new Set([0, ...this.spans.map((span) => span.worker)]).size;
    return { startupMs: startup, loadMs: load, computeMs: compute, threadsUsed, spans: this.spans };
  }

  /** As `progress`, for a caller that cannot wait. */
  report(label: string, fraction: number): void {
    this.hooks.onProgress?.({ phase: this.phase ?? 'load', label, fraction });
  }

  /** A short stage would end by waiting for the workers anyway, and that time would pass for work. */
  private async awaitRunner(): Promise<void> {
    const { phase } = this;
    this.enter(undefined);
    await this.starting;
    this.starting = undefined;
    this.enter(phase);
  }

  private bookTime(): void {
    const time = now();
    this.phaseMs[this.phase ?? 'startup'] += time - this.phaseBegan;
    this.phaseBegan = time;
  }
}
