import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { InputError } from '../../errors.ts';
import type { Note } from '../../run/context.ts';
import { reachMaster } from '../../run/spark/master.ts';
import type { SparkOptions } from '../../run/spark/options.ts';
import { Scratch } from '../../run/scratch.ts';
import { listed, quoted } from '../../words.ts';
import { fingerprintInput } from '../../workspace/inputs.ts';
import type { RunRequest } from '../run-analysis.ts';
import { checkForSpark } from '../run-on-spark.ts';
import type { Figures } from './figures.ts';
import type { TrialRequest } from './report.ts';

const SHORT_MS = 1000;

/** Spark's part in one comparison. Call `close` whatever happens. */
export class SparkSide {
  private readonly scratch = new Scratch();
  private readonly out: string | undefined;
  private runs = 0;

  private constructor(
    /** For threads. Its paths are whole, as Spark's are, since a result may name its files. */
    readonly local: RunRequest,
    private readonly settings: SparkOptions,
    readonly inputBytes: number | undefined,
  ) {
    this.out = settings.sparkOut?.replace(/\/*$/, `/compare-${randomUUID().slice(0, 8)}`);
  }

  /** Refuses what it can before the first run. */
  static async plan(request: RunRequest, given: SparkOptions, signal?: AbortSignal): Promise<SparkSide> {
    const { settings } = checkForSpark({ ...request, ...given });
    const far = request.inputs.find((input) => /^\w{2,}:\//.test(input));
    if (far) {
      throw new InputError(
        `A comparison needs files that both this machine and Spark can read, and ${quoted(far)} is none. Copy a part of it to a folder that both mount.`,
      );
    }
    await reachMaster(settings.spark, signal);
    const inputs = request.inputs.map((input) => resolve(input));
    const prints = await Promise.all(inputs.map(fingerprintInput));
    const bytes = prints.reduce((sum, print) => sum + (print?.bytes ?? NaN), 0);
    return new SparkSide({ ...request, inputs }, settings, bytes || undefined);
  }

  /** The run whose tables Spark's are checked against. */
  get reference(): TrialRequest {
    return { ...this.local, threads: 1, referenceFolder: this.scratch.folder };
  }

  /** Spark writes only into a new folder. One thread leads, so that every other worker in the timeline is an executor. */
  nextRun(): TrialRequest {
    const inputs = this.local.inputs.map((path) => `file:${path}`);
    const sparkOut = this.out && `${this.out}/${++this.runs}`;
    return { ...this.local, ...this.settings, inputs, sparkOut, threads: 1, referenceFolder: this.scratch.folder };
  }

  /** `all` starts with one thread and ends with Spark. */
  notes(all: readonly Figures[]): Note[] {
    const { peakBytes, medianTrial } = all[all.length - 1];
    const unchecked = medianTrial.agreement?.unchecked ?? [];
    const notes: Note[] = [];
    const note = (level: Note['level'], message: string): void => void notes.push({ level, message });
    if (unchecked.length > 0) {
      note(
        'warning',
        `Not checked in full, since Spark gives this machine less than threads do: ${listed(unchecked)}.`,
      );
    }
    if (all[0].work < SHORT_MS) {
      note('warning', 'One thread works for under a second, so fixed costs blur the estimate. Compare a larger input.');
    }
    note(
      'info',
      peakBytes === null
        ? "Spark's memory is missing, since only Linux tells that of its processes."
        : "Spark's memory is the sum of the peaks of Adit, the driver and the executors, with their Python and Node.",
    );
    if (this.out) note('info', `Any tables that Spark wrote are still in ${this.out}, which you may delete.`);
    return notes;
  }

  close(): Promise<void> {
    return this.scratch.remove();
  }
}
