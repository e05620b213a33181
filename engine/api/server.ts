import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError } from '../errors.ts';
import type { Launcher } from '../pipeline/compare/launcher.ts';
import { Scratch } from '../run/scratch.ts';
import { Workspace } from '../workspace/workspace.ts';
import { createApp } from './app.ts';
import { Session } from './session.ts';

export { defaultWorkspace } from '../workspace/default-folder.ts';

export interface ServerOptions {
  /** By default, any free port. */
  port?: number;
  /** The workspace's folder. By default a temporary one, which goes when the server closes. */
  workspace?: string;
  /** How a comparison starts its fresh processes. */
  launcher?: Launcher;
}

export interface RunningServer {
  /** The page's address. The token is in its fragment, which a browser sends to no server and in no referrer. */
  url: string;
  close(): Promise<void>;
}

export async function startServer({ port = 0, workspace, launcher }: ServerOptions = {}): Promise<RunningServer> {
  const scratch = workspace === undefined ? new Scratch() : undefined;
  try {
    const opened = await Workspace.open(workspace ?? scratch?.folder ?? '', { create: true });
    const session = new Session(opened, scratch !== undefined);
    await session.contents.look();
    const server = await listen(port, session, launcher);
    return { url: server.url, close: () => server.close().finally(() => scratch?.remove()) };
  } catch (error) {
    await scratch?.remove();
    throw error;
  }
}

async function listen(port: number, session: Session, launcher?: Launcher): Promise<RunningServer> {
  // Node's default ends a request after five minutes, which a large upload can need.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    const cause = error.code === 'EACCES' ? 'needs more rights' : 'is in use';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or leave it out for any free one.`);
  });
  const bound = (server.address() as AddressInfo).port;
  const token = randomBytes(32).toString('base64url');
  const app = createApp(bound, token, session, launcher);
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));

  return {
    url: `http://127.0.0.1:${bound}/#token=${token}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await Promise.all([closed, session.close()]);
    },
  };
}
