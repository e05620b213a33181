import { Duplex } from 'node:stream';

export class SilenceError extends Error {}

/**
 * What a driver takes for its socket, over TCP or a channel of a tunnel. Back-pressure, timeouts and cancelling happen
 * here, once for both drivers, and nothing waits on a driver to notice that its connection is gone.
 */
export class Wire extends Duplex {
  private failure: unknown;
  private waiter: { reject(error: unknown): void; timer: NodeJS.Timeout } | undefined;

  constructor(
    private readonly line: Duplex,
    /** Node checks a certificate against this when the driver gives no name, as mysql2 does for an IP address. */
    readonly _host: string,
  ) {
    // A driver that saw the wire close would report that, ahead of the cause, such as a bad certificate.
    super({ emitClose: false });
    line.on('data', (bytes: Buffer) => {
      this.waiter?.timer.refresh();
      this.emit('received', bytes.length);
      if (!this.failure) this.push(bytes);
    });
    line.on('error', (error) => this.fail(error));
    // A server's last words say more than the closing does, so the driver gets a turn to read them.
    const closed = (): void => void setImmediate(() => this.fail(new Error('the other side closed it')));
    line.on('end', closed).on('close', closed);
    this.on('error', (error) => this.fail(error));
  }

  /** The driver's answer, unless the connection fails first or nothing arrives for so many seconds. One at a time. */
  async wait<Answer>(ask: () => Promise<Answer>, seconds: number): Promise<Answer> {
    if (this.failure) throw this.failure;
    const timer = setTimeout(() => this.fail(new SilenceError(`nothing came for ${seconds} s`)), 1000 * seconds);
    try {
      return await new Promise((resolve, reject) => {
        this.waiter = { reject, timer };
        ask().then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.waiter = undefined;
    }
  }

  /** Closes the connection. The first reason is the one that counts. */
  fail(reason: unknown): void {
    this.failure ??= reason;
    this.waiter?.reject(this.failure);
    this.destroy();
  }

  hold(held: boolean): void {
    if (held) this.line.pause();
    else this.line.resume();
  }

  // The two methods of a socket that pg calls.
  setNoDelay(): void {}
  connect(): void {
    process.nextTick(() => this.emit('connect'));
  }

  override _read(): void {}

  override _write(bytes: Buffer, _: BufferEncoding, done: (error?: Error | null) => void): void {
    this.line.write(bytes, done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.line.destroy();
    done(error);
  }
}
