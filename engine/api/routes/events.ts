import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { Jobs } from '../jobs.ts';

export function eventRoutes(jobs: Jobs): Hono {
  return new Hono().get('/', (context) =>
    streamSSE(context, async (stream) => {
      const stop = jobs.subscribe((event) => void stream.write(`data: ${JSON.stringify(event)}\n\n`));
      await new Promise<void>((resolve) => stream.onAbort(resolve));
      stop();
    }),
  );
}
