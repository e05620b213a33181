import { Hono } from 'hono';
import * as z from 'zod';
import { Destination } from '../../pipeline/destination.ts';
import { exporterNamed, exporterOfPath } from '../../pipeline/export.ts';
import { filter, sort } from '../../table/schema.ts';
import { scatter } from '../../table/scatter.ts';
import type { Downloads } from '../downloads.ts';
import { maskedPage, maskedProfile, withoutCards } from '../masked.ts';
import { absolutePath, fileName, jsonBody, jsonText, query, unlessStopped } from '../request.ts';
import type { Session } from '../session.ts';

const MAX_PAGE_ROWS = 10_000;
const SUGGESTIONS = 50;

export const maskedQuery = z.object({ masked: z.stringbool().default(false) });
export const pageQuery = z.strictObject({
  ...maskedQuery.shape,
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(MAX_PAGE_ROWS).default(1000),
  sort: z.string().optional(),
  descending: z.stringbool().default(false),
  filter: jsonText.pipe(filter).optional(),
});
export const scatterBody = z.strictObject({ x: z.string(), y: z.string(), color: z.string(), filter });
export const suggestBody = z.strictObject({
  column: z.string().optional(),
  text: z.string().default(''),
  masked: z.boolean().optional(),
});
export const exportBody = z.strictObject({ path: absolutePath, sort, filter });
export const downloadBody = z.strictObject({ name: fileName, format: z.string(), sort, filter });
export const countBody = z.strictObject({ filter });

export function tableRoutes({ tables, workspace }: Session, downloads: Downloads): Hono {
  return new Hono()
    .get('/:id/rows', async (context) => {
      const { offset, limit, sort: column, descending, filter, masked } = query(context, pageQuery);
      const sort = column === undefined ? undefined : { column, descending };
      const page = await tables.page(context.req.param('id'), offset, limit, { sort, filter });
      const { toArrow } = await import('../../table/to-arrow.ts');
      return context.body(new Uint8Array(toArrow(masked ? maskedPage(page) : page)), 200, {
        'content-type': 'application/vnd.apache.arrow.stream',
      });
    })
    .post('/:id/count', async (context) => {
      const body = await jsonBody(context, countBody);
      return context.json({ rowCount: await tables.count(context.req.param('id'), body.filter) });
    })
    .get('/:id/profile', (context) => {
      const { masked } = query(context, maskedQuery);
      const profile = tables.profile(context.req.param('id'));
      return unlessStopped(context, masked ? profile.then(maskedProfile) : profile);
    })
    .post('/:id/scatter', async (context) => {
      const id = context.req.param('id');
      const { filter, ...axes } = await jsonBody(context, scatterBody);
      const { table, rows } = await tables.select(id, { filter });
      return context.json(scatter(table, rows, axes));
    })
    .post('/:id/suggest', async (context) => {
      const { column, text, masked } = await jsonBody(context, suggestBody);
      const suggestions = await tables.suggest(context.req.param('id'), column, text, SUGGESTIONS);
      return context.json(masked ? withoutCards(column, suggestions) : suggestions);
    })
    .post('/:id/export', async (context) => {
      const id = context.req.param('id');
      const { path, ...selection } = await jsonBody(context, exportBody);
      const file = await Destination.at(path, { workspace });
      await file.write(await tables.encode(id, selection, (exporters) => exporterOfPath(exporters, path)));
      return context.body(null, 204);
    })
    .post('/:id/download', async (context) => {
      const id = context.req.param('id');
      const { name, format, ...selection } = await jsonBody(context, downloadBody);
      const chunks = await tables.encode(id, selection, (exporters) => exporterNamed(exporters, format));
      return context.json({ url: `/downloads/${downloads.offer({ name, format, chunks })}` }, 201);
    });
}
