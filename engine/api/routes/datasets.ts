import { Hono } from 'hono';
import * as z from 'zod';
import type { Datasets } from '../datasets.ts';
import type { Jobs } from '../jobs.ts';
import { absolutePath, fileName, jsonBody, limitedBody, optionValues, query } from '../request.ts';

const MAX_UPLOAD_BYTES = 16 * 2 ** 30;
const TOO_LARGE = 'A browser may upload at most 16 GiB. Open a larger file in the desktop app, or on the command line.';

export function datasetRoutes(datasets: Datasets, jobs: Jobs): Hono {
  return new Hono()
    .get('/', (context) => context.json(datasets.list()))
    .post('/', async (context) => {
      const { path } = await jsonBody(context, z.strictObject({ path: absolutePath }));
      return context.json(await datasets.openPath(path), 201);
    })
    .post('/upload', async (context) => {
      const { name } = query(context, z.strictObject({ name: fileName }));
      return context.json(await datasets.upload(name, limitedBody(context, MAX_UPLOAD_BYTES, TOO_LARGE)), 201);
    })
    .post('/sample', async (context) => context.json(await datasets.sample(), 201))
    .post('/:id/attach', async (context) => {
      const { name } = query(context, z.strictObject({ name: fileName }));
      await datasets.attach(context.req.param('id'), name, limitedBody(context, MAX_UPLOAD_BYTES, TOO_LARGE));
      return context.body(null, 204);
    })
    .post('/:id/preview', async (context) => {
      const { options } = await jsonBody(context, z.strictObject({ options: optionValues }));
      return context.json(await datasets.preview(context.req.param('id'), options));
    })
    .delete('/:id', async (context) => {
      const id = context.req.param('id');
      await jobs.removeAll((job) => job.dataset === id);
      await datasets.remove(id);
      return context.body(null, 204);
    });
}
