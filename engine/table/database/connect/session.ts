import { InputError } from '../../../errors.ts';
import { placeOf, type Address } from '../address.ts';
import type { Driver, Field, Raw, Run } from '../dialects/dialect.ts';
import { statementError } from './server-errors.ts';
import type { Wire } from './wire.ts';

const MEGABYTE = 1 << 20;
const BATCH_BYTES = 2 * MEGABYTE;
/** Roughly what a cell takes in memory beside its text. */
const CELL_BYTES = 16;
const WAITING_BATCHES = 4;
const MOST_ROW_MEGABYTES = 64;

/** One connection, logged in. Its calls end, with an answer or an error in words, whatever the server does. */
export class Session {
  private unanswered = 0;

  constructor(
    private readonly driver: Driver,
    private readonly wire: Wire,
    private readonly address: Address,
  ) {}

  readonly run: Run = (sql, values) => this.wait(() => this.driver.run(sql, values));

  describe(sql: string): Promise<Field[]> {
    return this.wait(() => this.driver.describe(sql));
  }

  /** Starts the query at once, and stops taking bytes from the server while a few batches wait to be read. */
  stream(sql: string): AsyncGenerator<Raw[][]> {
    const { wire } = this;
    const ready: Raw[][][] = [];
    let rows: Raw[][] = [];
    let batchBytes = 0;
    let rowBytes = 0;
    let outcome: { error: unknown } | undefined;
    let wake = (): void => {};

    const received = (bytes: number): void => {
      batchBytes += bytes;
      if ((rowBytes += bytes) <= MOST_ROW_MEGABYTES * MEGABYTE) return;
      wire.fail(
        new InputError(
          `A row of ${placeOf(this.address)} is over ${MOST_ROW_MEGABYTES} MB. Leave its largest column out with a query.`,
        ),
      );
    };
    const flush = (): void => {
      if (rows.length > 0) ready.push(rows);
      [rows, batchBytes] = [[], 0];
      wire.hold(!outcome && ready.length >= WAITING_BATCHES);
      wake();
    };
    wire.on('received', received);
    this.unanswered++;
    this.driver.stream(sql, {
      row(values) {
        rows.push(values);
        rowBytes = 0;
        if ((batchBytes += CELL_BYTES * values.length) >= BATCH_BYTES) flush();
      },
      end: (error) => {
        if (!outcome) this.unanswered--;
        outcome ??= { error };
        wire.off('received', received);
        flush();
      },
    });

    const more = (): Promise<void> => this.wait(() => new Promise((resolve) => (wake = resolve)));
    const worded = (error: unknown): unknown => statementError(error, this.address);
    return (async function* () {
      // Only the server's own word that the result is complete ends this loop without an error.
      for (;;) {
        if (outcome?.error) throw worded(outcome.error);
        const batch = ready.shift();
        if (ready.length < WAITING_BATCHES) wire.hold(false);
        if (batch) yield batch;
        else if (outcome) return;
        else await more();
      }
    })();
  }

  /** The server is at work on a statement. Once a wire is lost, its id at the server may be another's. */
  get isBusy(): boolean {
    return this.unanswered > 0 && !this.wire.destroyed;
  }

  cancel(other: Wire): Promise<unknown> {
    return other.wait(() => this.driver.cancel(other), this.address.connectSeconds);
  }

  end(): void {
    if (!this.wire.destroyed) this.driver.end();
  }

  private wait<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    this.unanswered++;
    return this.wire
      .wait(ask, this.address.idleSeconds)
      .catch((error: unknown) => Promise.reject(statementError(error, this.address)))
      .finally(() => this.unanswered--);
  }
}
