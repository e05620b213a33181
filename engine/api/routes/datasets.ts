import { isAbsolute } from 'node:path';
import { Hono } from 'hono';
import * as z from 'zod';
import { isDatabaseUrl } from '../../table/database/database.ts';
import { fileName, jsonBody, limitedBody, optionValues, query, unlessStopped } from '../request.ts';
import type { Session } from '../session.ts';

const MAX_UPLOAD_BYTES = 16 * 2 ** 30;
const TOO_LARGE = 'A browser may upload at most 16 GiB. Open a larger file in the desktop app, or on the command line.';

const settings = z.strictObject({ name: z.string(), options: z.record(z.string(), z.unknown()) }).partial();
const input = z
  .string()
  .max(4096)
  .refine((text) => isAbsolute(text) || isDatabaseUrl(text), 'The path must be absolute');
const password = z.string().max(4096);
const passwords = z.strictObject({ database: password, ssh: password }).partial().default({});
const connection = z.strictObject({ url: z.string(), passwords });
const agreement = z.strictObject({ reaches: z.array(z.string()), passwords });

export function datasetRoutes({ datasets, jobs, contents }: Session): Hono {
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
    .post('/database', async (context) => {
      const body = await jsonBody(context, connection);
      return context.json(await datasets.connect(body.url, body.passwords, context.req.raw.signal), 201);
    })
    .get('/:id/access', async (context) => {
      return context.json(datasets.access.describe(await datasets.get(context.req.param('id'))));
    })
    .post('/:id/access', async (context) => {
      const body = await jsonBody(context, agreement);
      await datasets.agree(context.req.param('id'), body.reaches, body.passwords);
      return context.body(null, 204);
    })
    .post('/:id/table', async (context) => {
      const { renew } = query(context, z.strictObject({ renew: z.stringbool().default(false) }));
      return unlessStopped(context, datasets.whole(context.req.param('id'), renew));
    })
    .post('/:id/trial', async (context) => {
      const { options } = await jsonBody(context, z.strictObject({ options: optionValues }));
      return context.json(await datasets.trial(context.req.param('id'), options, context.req.raw.signal));
    })
    .post('/:id/attach', async (context) => {
      const { name } = query(context, z.strictObject({ name: fileName }));
      await datasets.attach(context.req.param('id'), name, limitedBody(context, MAX_UPLOAD_BYTES, TOO_LARGE));
      return context.body(null, 204);
    })
    .post('/:id/preview', async (context) => {
      const { options } = await jsonBody(context, z.strictObject({ options: optionValues }));
      return context.json(await datasets.preview(context.req.param('id'), options, context.req.raw.signal));
    })
    .patch('/:id', async (context) => {
      return context.json(await datasets.change(context.req.param('id'), await jsonBody(context, settings)));
    })
    .delete('/:id', async (context) => {
      const { id } = await datasets.get(context.req.param('id'));
      const { trash } = query(context, z.strictObject({ trash: z.stringbool().default(true) }));
      await jobs.settle(id);
      await datasets.remove(id, !trash);
      return context.body(null, 204);
    });
}
