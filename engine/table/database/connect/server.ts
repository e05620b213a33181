import { setMaxListeners } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { Duplex } from 'node:stream';
import { CancelledError } from '../../../errors.ts';
import type { RunHooks } from '../../../run/context.ts';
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

interface Route {
  open(): Promise<Duplex>;
  secret: Secret;
  tls: Credentials['tls'];
}

/** The connections of one read or write, and their tunnel. A cancel, or `close`, ends them all. */
export class Server {
  private readonly closing = new AbortController();
  private readonly sessions: Session[] = [];
  private route: Promise<Route> | undefined;

  constructor(
    private readonly address: Address,
    readonly dialect: Dialect,
    private readonly hooks: Pick<RunHooks, 'signal' | 'secrets'>,
  ) {
    setMaxListeners(0, this.closing.signal);
    hooks.signal?.addEventListener('abort', this.close);
    if (hooks.signal?.aborted) this.close();
  }

  async connect(): Promise<Session> {
    const { address, closing } = this;
    try {
      const { open, secret, tls } = await (this.route ??= this.findRoute());
      const wire = new Wire(await open(), address.host);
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
    this.hooks.signal?.removeEventListener('abort', this.close);
    if (!this.hooks.signal?.aborted) for (const session of this.sessions.splice(0)) session.end();
    this.closing.abort();
  };

  private async findRoute(): Promise<Route> {
    const { address, hooks, closing } = this;
    const { ssh, tlsCa } = address;
    const secret = await findSecret(databaseSecret(address), hooks.secrets);
    const ca =
      tlsCa &&
      (await readFile(tlsCa, 'utf8').catch((error: unknown) => Promise.reject(fileError(error, 'read', tlsCa))));
    const tls = address.tls !== 'off' && { ca, rejectUnauthorized: address.tls === 'on' };
    if (!ssh) return { secret, tls, open: () => dial(address, address.connectSeconds, closing.signal) };
    const { openTunnel } = await import('./tunnel.ts');
    return { secret, tls, open: await openTunnel(address, ssh, hooks.secrets, closing.signal) };
  }
}
