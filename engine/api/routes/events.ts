import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { Session } from '../session.ts';

export function eventRoutes(session: Session): Hono {
  return new Hono().get('/', (context) =>
    streamSSE(context, async (stream) => {
      const stop = session.subscribe((event) => void stream.write(`data: ${JSON.stringify(event)}\n\n`));
      await new Promise<void>((resolve) => stream.onAbort(resolve));
      stop();
    }),
  );
}
