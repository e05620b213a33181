import { Hono } from 'hono';
import * as z from 'zod';
import type { Launcher } from '../../pipeline/compare/launcher.ts';
import type { Datasets } from '../datasets.ts';
import { planWork } from '../job-kinds.ts';
import type { Jobs } from '../jobs.ts';
import { jsonBody, optionValues } from '../request.ts';

const jobRequest = z.strictObject({
  kind: z.enum(['run', 'compare']).default('run'),
  analysis: z.string(),
  dataset: z.string(),
  options: optionValues,
  settings: optionValues,
});

export function jobRoutes(jobs: Jobs, datasets: Datasets, launcher?: Launcher): Hono {
  return new Hono()
    .get('/', (context) => context.json(jobs.list()))
    .post('/', async (context) => {
      const request = await jsonBody(context, jobRequest);
      const dataset = datasets.get(request.dataset);
      return context.json(jobs.start(request, dataset, planWork(request, dataset, launcher)), 202);
    })
    .post('/aside', async (context) => {
      const request = await jsonBody(context, jobRequest);
      const dataset = datasets.get(request.dataset);
      const work = planWork(request, dataset, launcher);
      return context.json(await jobs.runAside(request, dataset, work, context.req.raw.signal));
    })
    .get('/:id', (context) => context.json(jobs.get(context.req.param('id'))))
    .post('/:id/cancel', async (context) => {
      await jobs.cancel(context.req.param('id'));
      return context.json(jobs.get(context.req.param('id')));
    })
    .delete('/:id', async (context) => {
      await jobs.remove(context.req.param('id'));
      return context.body(null, 204);
    });
}
