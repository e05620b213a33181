import { totalmem } from 'node:os';
import { resolve } from 'node:path';
import type { DuckDBConnection, DuckDBInstance, DuckDBValue, Json } from '@duckdb/node-api';
import { CancelledError, InputError } from '../../errors.ts';
import type { RunContext } from '../../run/context.ts';
import { holdShield } from '../../run/shield.ts';
import { quoted } from '../../words.ts';
import { pointAt } from '../parquet-table.ts';
import { duckError } from './duck-error.ts';

const WATCH_EVERY_MS = 25;
const LEAST_MEGABYTES = 1000;

/** One DuckDB in memory, with one connection. It spills into the run's temporary folder and loads no extension. */
export class Session {
  /** For messages: what to call each path that DuckDB was given. */
  private readonly shown = new Map<string, string>();

  private constructor(
    private readonly instance: DuckDBInstance,
    readonly connection: DuckDBConnection,
    private readonly context: RunContext | undefined,
    private readonly release: () => void,
  ) {}

  /** Without a context it cannot spill, which serves for parsing. */
  static async open(context?: RunContext, settings: Record<string, string> = {}): Promise<Session> {
    const release = holdShield();
    let instance: DuckDBInstance | undefined;
    let connection: DuckDBConnection | undefined;
    try {
      const { DuckDBInstance } = await import('@duckdb/node-api');
      instance = await DuckDBInstance.create(':memory:', {
        autoinstall_known_extensions: 'false',
        autoload_known_extensions: 'false',
        allow_community_extensions: 'false',
        allow_persistent_secrets: 'false',
        enable_external_file_cache: 'false',
        temp_directory: context?.scratchFile() ?? '',
        memory_limit: `${mostMegabytes()}MB`,
        threads: String(context?.threads ?? 1),
        ...settings,
      });
      connection = await instance.connect();
      await connection.run(
        "SET enable_progress_bar_print = false; SET enable_progress_bar = true; SET TimeZone = 'UTC'; SET Calendar = 'gregorian'",
      );
      return new Session(instance, connection, context, release);
    } catch (error) {
      connection?.closeSync();
      instance?.closeSync();
      release();
      throw error;
    }
  }

  /** A path by which DuckDB reads exactly this file. It would take `*`, `?` and `[` for a pattern. */
  async pathTo(file: string, shownAs = file): Promise<string> {
    let path = resolve(file);
    if (/[*?[]/.test(path) && this.context) {
      const alias = this.context.scratchFile();
      await pointAt(path, alias);
      path = alias;
    }
    this.shown.set(path, shownAs);
    return path;
  }

  /** Returns the number of rows that it wrote. */
  async run(sql: string, label?: string): Promise<number> {
    return (await this.watch(() => this.connection.run(sql), label)).rowsChanged;
  }

  /** A small result. Whole numbers of 64 bits come as text. */
  async rows(sql: string, label?: string): Promise<Json[][]> {
    return (await this.watch(() => this.connection.runAndReadAll(sql), label)).getRowsJson();
  }

  /** As `rows`, with each row keyed by its columns' names. `values` stand for $1, $2 and so on. */
  async records(sql: string, values?: DuckDBValue[]): Promise<Record<string, Json>[]> {
    return (await this.watch(() => this.connection.runAndReadAll(sql, values))).getRowObjectsJson();
  }

  /** Waits for DuckDB, while passing a cancel in and progress out. */
  async watch<Result>(work: () => Promise<Result>, label?: string): Promise<Result> {
    const { connection, context } = this;
    if (context?.signal?.aborted) throw new CancelledError();
    // DuckDB forgets an interrupt when a statement starts, so it is repeated until the work ends.
    const timer = setInterval(() => {
      if (context?.signal?.aborted) return connection.interrupt();
      const { percentage } = connection.progress;
      if (label && percentage >= 0) context?.report(label, Math.min(1, percentage / 100));
    }, WATCH_EVERY_MS);
    try {
      if (label) context?.report(label, 0);
      const result = await work();
      if (context?.signal?.aborted) throw new CancelledError();
      return result;
    } catch (error) {
      throw context?.signal?.aborted ? new CancelledError() : duckError(error, this.shown);
    } finally {
      clearInterval(timer);
    }
  }

  close(): void {
    this.connection.closeSync();
    this.instance.closeSync();
    this.release();
  }
}

/** A quarter of the memory, since the window may have several sessions at work. DuckDB would take 80 % for each. */
function mostMegabytes(): number {
  const given = process.env.ADIT_SQL_MEMORY_MB;
  if (!given)
    return Math.max(LEAST_MEGABYTES, Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4e6));
  if (/^[1-9]\d{1,7}$/.test(given)) return Number(given);
  throw new InputError(`ADIT_SQL_MEMORY_MB is ${quoted(given)}. Give a whole number of megabytes, such as 8000.`);
}

/** For work that only passes rows through: past this, DuckDB waits for the writer or spills. */
export function memoryLimit(columns: number, { threads }: RunContext): Record<string, string> {
  return { memory_limit: `${384 + 128 * threads + 4 * columns}MB` };
}

export async function withSession<Result>(
  context: RunContext | undefined,
  work: (session: Session) => Promise<Result>,
  settings?: Record<string, string>,
): Promise<Result> {
  const session = await Session.open(context, settings);
  try {
    return await work(session);
  } finally {
    session.close();
  }
}
