import { isAbsolute } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { isDatabaseUrl } from '../../table/database/database.ts';
import { fileName, jsonBody, limitedBody, optionValues, query } from '../request.ts';
import type { Session } from '../session.ts';

const MAX_UPLOAD_BYTES = 16 * 2 ** 30;
const TOO_LARGE = 'A browser may upload at most 16 GiB. Open a larger file in the desktop app, or on the command line.';

const settings = z.strictObject({ name: z.string(), options: z.record(z.string(), z.unknown()) }).partial();
const input = z
  .string()
  .max(4096)
  .refine((text) => isAbsolute(text) || isDatabaseUrl(text), 'The path must be absolute');

export function datasetRoutes({ datasets, jobs, contents, workspace }: Session): Hono {
  return new Hono()
    .get('/', async (context) => context.json((await contents.look()).datasets))
    .post('/', async (context) => {
      const { path, ...rest } = await jsonBody(context, settings.extend({ path: input }));
      return context.json(await datasets.open([path], rest), 201);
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
    .patch('/:id', async (context) => {
      return context.json(await datasets.change(context.req.param('id'), await jsonBody(context, settings)));
    })
    .delete('/:id', async (context) => {
      const { id } = await datasets.get(context.req.param('id'));
      await jobs.settle(id);
      await contents.after(workspace.trash.put('dataset', id));
      return context.body(null, 204);
    });
}
