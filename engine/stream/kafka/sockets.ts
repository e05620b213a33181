import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, type ConnectionOptions } from 'node:tls';
import { CancelledError } from '../../errors.ts';
import { causeOf, SocketError } from './faults.ts';

/**
 * Every connection of one client. When one fails or an answer is overdue, all are closed and every call fails at once,
 * so nothing depends on how kafkajs would wait, recover or disconnect.
 */
export class Sockets {
  private readonly sockets = new Set<Socket>();
  private readonly waiters = new Set<(error: Error) => void>();
  private failure: Error | undefined;
  private throttledUntil = -Infinity;

  constructor(
    private readonly tls: ConnectionOptions | undefined,
    private readonly timeoutSeconds: number,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', this.close);
    if (signal.aborted) this.close();
  }

  open(host: string, port: number, connected: () => void): Socket {
    if (this.failure) throw this.failure;
    const socket = this.tls
      ? connectTls({ host, port, servername: isIP(host) ? undefined : host, ...this.tls }, connected)
      : connect({ host, port }, connected);
    this.sockets.add(socket.setNoDelay());
    // A broker's last words say more than the closing does, so kafkajs gets a turn to read them.
    const lost = (message: string, code?: string): void =>
      void setImmediate(() => this.fail(new SocketError(message, code, `${host}:${port}`)));
    socket.on('error', ({ message, code }: NodeJS.ErrnoException) => lost(message, code));
    return socket.on('close', () => lost('the other side closed the connection'));
  }

  /** `heldMs` is how long a sound broker may hold the answer back. */
  async wait<Answer>(ask: () => Promise<Answer>, heldMs = 0): Promise<Answer> {
    if (this.failure) throw this.failure;
    const seconds = this.timeoutSeconds + heldMs / 1000;
    const expire = (): void => {
      const left = this.throttledUntil + 1000 * seconds - performance.now();
      if (left > 0) timer = setTimeout(expire, left);
      else this.fail(new SocketError(`no answer in ${seconds} s`, 'ETIMEDOUT'));
    };
    let timer = setTimeout(expire, 1000 * seconds);
    let waiter: (error: Error) => void = () => {};
    try {
      return await new Promise((resolve, reject) => {
        this.waiters.add((waiter = reject));
        // Where kafkajs only saw a connection go, the socket's own account is about to follow.
        ask().then(resolve, (error: Error) => /^KafkaJSConnection/.test(causeOf(error).name) || reject(error));
      });
    } finally {
      clearTimeout(timer);
      this.waiters.delete(waiter);
    }
  }

  /** A broker under a quota takes no request for so long, which is no silence. */
  throttle(ms: number): void {
    this.throttledUntil = Math.max(this.throttledUntil, performance.now() + ms);
  }

  readonly close = (): void => this.fail(new CancelledError());

  private fail(reason: Error): void {
    if (this.failure) return;
    this.failure = reason;
    this.signal.removeEventListener('abort', this.close);
    for (const reject of this.waiters) reject(reason);
    // With an error, on which kafkajs clears its timers.
    for (const socket of this.sockets) socket.destroy(reason);
  }
}
