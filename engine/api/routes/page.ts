import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { Hono, type Context } from 'hono';
import { builtFile } from '../../paths.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page's own files. They hold no data, and are served without the token, which the page then presents. */
export function pageRoutes(): Hono {
  return new Hono()
    .get('/', (context) => send(context, 'index.html'))
    .get('/assets/:name{[\\w-]+\\.\\w+}', (context) => send(context, join('assets', context.req.param('name'))));
}

async function send(context: Context, file: string): Promise<Response> {
  const content = await readFile(builtFile(join('renderer', file))).catch(() => undefined);
  if (!content) return context.notFound();
  return context.body(content, 200, { 'content-type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream' });
}
