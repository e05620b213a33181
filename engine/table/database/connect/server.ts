import { setMaxListeners } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError } from '../../../errors.ts';
import type { RunHooks } from '../../../run/context.ts';
import { shielded } from '../../../run/shield.ts';
import { fileError } from '../../file-errors.ts';
import type { Address } from '../address.ts';
import type { Credentials, Dialect } from '../dialects/dialect.ts';
import { databaseSecret, findSecret, type Secret } from '../secrets.ts';
import { dial } from './dial.ts';
import { connectError } from './server-errors.ts';
import { Session } from './session.ts';
import { Wire } from './wire.ts';

export async function dialectOf({ kind }: Address): Promise<Dialect> {
  if (kind === 'mysql') return (await import('../dialects/mysql.ts')).mysql;
  return (await import('../dialects/postgres.ts')).postgres;
}

/** How long a cancel may try to reach the server. */
const CANCEL_MS = 2000;

interface Route {
  open(): Promise<Duplex>;
  secret: Secret;
  tls: Credentials['tls'];
}

/** The connections of one read or write, and their tunnel. A cancel, or `close`, ends them all. */
export class Server {
  private readonly closing = new AbortController();
  /** Ends the tunnel and all sockets, which outlast `closing` while statements are being stopped. */
  private readonly leaving = new AbortController();
  private readonly sessions: Session[] = [];
  private route: Promise<Route> | undefined;

  constructor(
    private readonly address: Address,
    readonly dialect: Dialect,
    private readonly hooks: Pick<RunHooks, 'signal' | 'secrets'>,
  ) {
    setMaxListeners(0, this.closing.signal, this.leaving.signal);
    hooks.signal?.addEventListener('abort', this.close);
    if (hooks.signal?.aborted) this.close();
  }

  async connect(): Promise<Session> {
    const { address, closing } = this;
    try {
      const { open, secret, tls } = await (this.route ??= this.findRoute());
      const wire = new Wire(await open(), address.host);
      closing.signal.throwIfAborted();
      closing.signal.addEventListener('abort', () => wire.fail(new CancelledError()));
      const driver = await wire
        .wait(() => this.dialect.connect(wire, address, { password: secret.value, tls }), address.connectSeconds)
        .catch((error: unknown) => Promise.reject(connectError(error, address, secret.advice)));
      const session = new Session(driver, wire, address);
      this.sessions.push(session);
      return session;
    } catch (error) {
      throw closing.signal.aborted ? new CancelledError() : error;
    }
  }

  readonly close = (): void => {
    if (this.closing.signal.aborted) return;
    const { signal } = this.hooks;
    signal?.removeEventListener('abort', this.close);
    const busy = signal?.aborted ? this.sessions.filter(({ isBusy }) => isBusy) : [];
    if (!signal?.aborted) for (const session of this.sessions) session.end();
    this.closing.abort();
    if (busy.length === 0) return this.leaving.abort();
    const leave = (): void => this.leaving.abort();
    shielded(() => this.stop(busy)).then(leave, leave);
  };

  /** A server notices that its client has gone only when it next has a row to send. */
  private async stop(busy: readonly Session[]): Promise<void> {
    const { open } = await (this.route as Promise<Route>);
    const stops = busy.map(async (session) => session.cancel(new Wire(await open(), this.address.host)));
    await Promise.race([Promise.allSettled(stops), sleep(CANCEL_MS, undefined, { signal: this.leaving.signal })]);
  }

  private async findRoute(): Promise<Route> {
    const { address, hooks, leaving } = this;
    const { ssh, tlsCa } = address;
    const secret = await findSecret(databaseSecret(address), hooks.secrets);
    const ca =
      tlsCa &&
      (await readFile(tlsCa, 'utf8').catch((error: unknown) => Promise.reject(fileError(error, 'read', tlsCa))));
    const tls = address.tls !== 'off' && { ca, rejectUnauthorized: address.tls === 'on' };
    if (!ssh) return { secret, tls, open: () => dial(address, address.connectSeconds, leaving.signal) };
    const { openTunnel } = await import('./tunnel.ts');
    return { secret, tls, open: await openTunnel(address, ssh, hooks.secrets, leaving.signal) };
  }
}
