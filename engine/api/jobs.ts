import { HTTPException } from 'hono/http-exception';
import { nextName, type KeptRun } from '../pipeline/keep-run.ts';
import { newId } from '../workspace/entries.ts';
import type { Contents } from './contents.ts';
import type { Plan } from './job-kinds.ts';
import { Job } from './job.ts';
import type { EngineEvent, JobHead, JobInfo } from './protocol.ts';
import { found } from './request.ts';
import type { Tables } from './tables.ts';

const MAX_RUNNING = 8;
const MAX_UNSAVED = 200;
const MAX_KEPT_ASIDE = 16;

/** The workspace's runs, and the jobs that are not among them: running, failed, cancelled or not yet saved. */
export class Jobs {
  private readonly jobs = new Map<string, Job>();
  private listed = 0;

  constructor(
    private readonly contents: Contents,
    private readonly tables: Tables,
    private readonly announce: (event: EngineEvent) => void,
  ) {
    contents.onLook(({ runs }) => this.match(runs));
  }

  list(): JobInfo[] {
    return this.where((job) => !job.isAside).map(({ info }) => info);
  }

  /** A command may have kept it a moment ago. */
  async get(id: string): Promise<Job> {
    if (!this.jobs.has(id)) await this.contents.look();
    return found(this.jobs.get(id), 'job');
  }

  start(plan: Plan): JobInfo {
    this.checkRoom();
    if (this.where((job) => !job.entry && !job.isAside).length >= MAX_UNSAVED) {
      throw new HTTPException(429, { message: `${MAX_UNSAVED} jobs are not saved. Delete some, then run again.` });
    }
    const job = this.add(plan.head, newId(), ++this.listed, nextName(plan.head, this.list()));
    void job.run(plan);
    return job.info;
  }

  /** Runs a job that is not listed, announced or saved, and resolves at its end. Each analysis has its latest few. */
  async runAside(plan: Plan, signal: AbortSignal): Promise<JobInfo> {
    const earlier = this.where((job) => job.isAside && job.info.analysis === plan.head.analysis);
    await Promise.all(earlier.slice(0, 1 - MAX_KEPT_ASIDE).map((job) => this.remove(job)));
    this.checkRoom();
    const job = this.add(plan.head, newId(), 0, '');
    if (signal.aborted) void job.cancel();
    signal.addEventListener('abort', () => void job.cancel());
    await job.run(plan);
    if (job.info.state !== 'done') this.forget(job);
    return job.info;
  }

  /** A kept run goes to the trash. */
  async remove(job: Job): Promise<void> {
    await job.settle();
    if (job.entry) await this.contents.after(this.contents.workspace.trash.put('run', job.entry.id));
    else this.forget(job);
  }

  /** Ends the jobs on a data set, or all jobs, and leaves only those that are kept. */
  async settle(dataset?: string): Promise<void> {
    const jobs = this.where((job) => !job.entry && (dataset === undefined || job.info.dataset === dataset));
    await Promise.all(jobs.map((job) => job.settle()));
    for (const job of jobs) if (!job.entry) this.forget(job);
  }

  private match(runs: readonly KeptRun[]): void {
    const ids = new Set(runs.map(({ id }) => id));
    for (const job of this.where(({ entry }) => entry !== undefined && !ids.has(entry.id))) this.forget(job);
    for (const run of runs) {
      const { id, name, kind, analysis, pipeline, dataset, options, settings } = run;
      const head = { kind, analysis, pipeline, dataset, options, settings };
      (this.jobs.get(id) ?? this.add(head, id, ++this.listed, name)).show(run);
    }
  }

  private where(matches: (job: Job) => boolean): Job[] {
    return [...this.jobs.values()].filter(matches);
  }

  private checkRoom(): void {
    if (this.where(({ info }) => info.state === 'running').length < MAX_RUNNING) return;
    throw new HTTPException(429, { message: `${MAX_RUNNING} jobs are running. Wait for one, or cancel it.` });
  }

  private add(head: JobHead, id: string, number: number, name: string): Job {
    const { tables, contents } = this;
    const onChange = ({ isAside, info }: Job): void => void (isAside || this.announce({ type: 'job', job: info }));
    const job = new Job({ ...head, id, number, name }, { tables, contents, onChange });
    this.jobs.set(id, job);
    return job;
  }

  private forget(job: Job): void {
    const { id } = job.info;
    job.freeTables();
    if (this.jobs.delete(id) && !job.isAside) this.announce({ type: 'job-removed', id });
  }
}
