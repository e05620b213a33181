import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { toErrorData } from '../errors.ts';
import type { Launcher } from '../pipeline/compare/launcher.ts';
import { catalog } from './catalog.ts';
import { Datasets } from './datasets.ts';
import { Downloads } from './downloads.ts';
import { ownPageOnly, requireToken, strictHeaders } from './guard.ts';
import { Jobs } from './jobs.ts';
import { datasetRoutes } from './routes/datasets.ts';
import { eventRoutes } from './routes/events.ts';
import { jobRoutes } from './routes/jobs.ts';
import { pageRoutes } from './routes/page.ts';
import { tableRoutes } from './routes/tables.ts';
import { Tables } from './tables.ts';

/** The routes and what they hold. `close` stops every job and removes the temporary files. */
export function createApp(port: number, token: string, launcher?: Launcher): { app: Hono; close(): Promise<void> } {
  const tables = new Tables();
  const datasets = new Datasets(tables);
  const jobs = new Jobs(tables);
  const downloads = new Downloads();

  const app = new Hono()
    .use(strictHeaders(), ownPageOnly(port), async (context, next) => {
      await next();
      context.res.headers.set('cache-control', 'no-store');
    })
    .use('/api/*', requireToken(token))
    .get('/api/catalog', (context) => context.json(catalog()))
    .route('/api/datasets', datasetRoutes(datasets, jobs))
    .route('/api/jobs', jobRoutes(jobs, datasets, launcher))
    .route('/api/events', eventRoutes(jobs))
    .route('/api/tables', tableRoutes(tables, downloads))
    .get('/downloads/:ticket', (context) => downloads.redeem(context.req.param('ticket')))
    .route('/', pageRoutes())
    .notFound((context) => context.json({ error: { kind: 'input', message: 'There is no such route.' } }, 404))
    .onError((cause, context) => {
      if (cause instanceof HTTPException) {
        return context.json({ error: { kind: 'input', message: cause.message } }, cause.status);
      }
      const error = toErrorData(cause);
      return context.json({ error }, error.kind === 'input' ? 400 : 500);
    });

  return {
    app,
    async close() {
      await jobs.removeAll();
      await datasets.close();
    },
  };
}
