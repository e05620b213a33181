import { randomUUID } from 'node:crypto';
import { HTTPException } from 'hono/http-exception';
import { findAnalysis } from '../analyses/list.ts';
import { toErrorData } from '../errors.ts';
import { exportersFor } from '../pipeline/export.ts';
import type { Progress } from '../run/context.ts';
import { asUserKnowsIt, type Dataset } from './datasets.ts';
import type { Outcome, Work } from './job-kinds.ts';
import type { EngineEvent, JobInfo, JobRequest, JobResult, JobState } from './protocol.ts';
import { found } from './request.ts';
import type { Tables } from './tables.ts';

const MAX_RUNNING = 8;
const MAX_KEPT = 200;
const MAX_KEPT_ASIDE = 16;
const PROGRESS_EVERY_MS = 100;

interface Job {
  head: JobRequest & { id: string; number: number };
  status: JobState;
  stop: AbortController;
  ended?: Promise<void>;
}

const infoOf = ({ head, status }: Job): JobInfo => ({ ...head, ...status });
const isAside = ({ number }: Pick<JobInfo, 'number'>): boolean => number === 0;

/** The jobs since launch, with their results, until each is removed. */
export class Jobs {
  private readonly jobs = new Map<string, Job>();
  private readonly listeners = new Set<(event: EngineEvent) => void>();
  private started = 0;

  constructor(private readonly tables: Tables) {}

  list(): JobInfo[] {
    return this.all().filter((job) => !isAside(job));
  }

  get(id: string): JobInfo {
    return infoOf(found(this.jobs.get(id), 'job'));
  }

  /** Tells `listener` of all jobs now, then of each change. Returns a function that stops it. */
  subscribe(listener: (event: EngineEvent) => void): () => void {
    listener({ type: 'jobs', jobs: this.list() });
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  start(request: JobRequest, dataset: Dataset, work: Work): JobInfo {
    if (this.list().length >= MAX_KEPT) {
      throw new HTTPException(429, { message: `${MAX_KEPT} results are open. Close some, then run again.` });
    }
    return infoOf(this.launch(request, dataset, work, () => ++this.started));
  }

  /** Runs a job that is neither listed nor announced, and resolves at its end. Each analysis keeps its latest few. */
  async runAside(request: JobRequest, dataset: Dataset, work: Work, signal: AbortSignal): Promise<JobInfo> {
    const stale = this.all()
      .filter((job) => isAside(job) && job.analysis === request.analysis)
      .slice(0, 1 - MAX_KEPT_ASIDE);
    await Promise.all(stale.map(({ id }) => this.remove(id)));
    const job = this.launch(request, dataset, work, () => 0);
    if (signal.aborted) job.stop.abort();
    signal.addEventListener('abort', () => job.stop.abort());
    await job.ended;
    if (job.status.state !== 'done') this.jobs.delete(job.head.id);
    return infoOf(job);
  }

  /** Resolves once the work has really stopped. */
  async cancel(id: string): Promise<void> {
    const job = found(this.jobs.get(id), 'job');
    job.stop.abort();
    await job.ended;
  }

  async remove(id: string): Promise<void> {
    const job = found(this.jobs.get(id), 'job');
    await this.cancel(id);
    if (job.status.state === 'done')
      Object.values(job.status.result.tables).forEach(({ id }) => this.tables.remove(id));
    this.jobs.delete(id);
    if (!isAside(job.head)) this.announce({ type: 'job-removed', id });
  }

  async removeAll(matches: (job: JobInfo) => boolean = () => true): Promise<void> {
    const matching = this.all().filter(matches);
    await Promise.all(matching.map(({ id }) => this.remove(id)));
  }

  private all(): JobInfo[] {
    return [...this.jobs.values()].map(infoOf);
  }

  private launch(request: JobRequest, dataset: Dataset, work: Work, nextNumber: () => number): Job {
    if (this.all().filter(({ state }) => state === 'running').length >= MAX_RUNNING) {
      throw new HTTPException(429, { message: `${MAX_RUNNING} jobs are running. Wait for one, or cancel it.` });
    }
    const head = { ...request, id: randomUUID(), number: nextNumber() };
    const job: Job = { head, status: { state: 'running' }, stop: new AbortController() };
    this.jobs.set(head.id, job);
    this.update(job, job.status);
    job.ended = this.follow(job, dataset, work);
    return job;
  }

  private async follow(job: Job, dataset: Dataset, work: Work): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const onProgress = (progress: Progress): void => {
      job.status = { state: 'running', progress };
      timer ??= setTimeout(() => {
        timer = undefined;
        this.update(job, job.status);
      }, PROGRESS_EVERY_MS);
    };
    try {
      const outcome = await work({ signal: job.stop.signal, onProgress });
      this.update(job, { state: 'done', result: this.keep(outcome, job.head, dataset) });
    } catch (error) {
      const { kind, message } = toErrorData(error);
      if (kind === 'cancelled') this.update(job, { state: 'cancelled' });
      else this.update(job, { state: 'failed', error: { kind, message: asUserKnowsIt(message, dataset) } });
    } finally {
      clearTimeout(timer);
    }
  }

  private keep({ summary, notes, tables, timings }: Outcome, request: JobRequest, dataset: Dataset): JobResult {
    const { exports } = findAnalysis(request.analysis);
    return {
      summary,
      notes: notes.map(({ level, message }) => ({ level, message: asUserKnowsIt(message, dataset) })),
      tables: Object.fromEntries(
        Object.entries(tables).map(([name, table]) => [
          name,
          this.tables.add(table, exportersFor(name, exports), tables),
        ]),
      ),
      timings,
    };
  }

  private update(job: Job, status: JobState): void {
    job.status = status;
    if (!isAside(job.head)) this.announce({ type: 'job', job: infoOf(job) });
  }

  private announce(event: EngineEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
