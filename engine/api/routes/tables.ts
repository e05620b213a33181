import { Hono } from 'hono';
import * as z from 'zod';
import { writeTable } from '../../table/write/write-table.ts';
import type { Downloads } from '../downloads.ts';
import { absolutePath, fileName, jsonBody, query } from '../request.ts';
import type { Tables } from '../tables.ts';

const MAX_PAGE_ROWS = 10_000;

const pageQuery = z.strictObject({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(MAX_PAGE_ROWS).default(1000),
  sort: z.string().optional(),
  descending: z.stringbool().default(false),
});
const sort = z.strictObject({ column: z.string(), descending: z.boolean().default(false) }).optional();
const exportBody = z.strictObject({ path: absolutePath, sort });
const downloadBody = z.strictObject({ name: fileName, format: z.enum(['csv', 'json']), sort });

export function tableRoutes(tables: Tables, downloads: Downloads): Hono {
  return new Hono()
    .get('/:id/rows', async (context) => {
      const { offset, limit, sort: column, descending } = query(context, pageQuery);
      const order = column === undefined ? undefined : { column, descending };
      const page = tables.page(context.req.param('id'), offset, limit, order);
      const { toArrow } = await import('../../table/to-arrow.ts');
      return context.body(new Uint8Array(toArrow(page)), 200, {
        'content-type': 'application/vnd.apache.arrow.stream',
      });
    })
    .post('/:id/export', async (context) => {
      const { path, sort } = await jsonBody(context, exportBody);
      await writeTable(tables.whole(context.req.param('id'), sort), path);
      return context.body(null, 204);
    })
    .post('/:id/download', async (context) => {
      const { name, format, sort } = await jsonBody(context, downloadBody);
      const ticket = downloads.offer({ table: tables.whole(context.req.param('id'), sort), name, format });
      return context.json({ url: `/downloads/${ticket}` }, 201);
    });
}
