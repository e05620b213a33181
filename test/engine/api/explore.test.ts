import { readFileSync } from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import { afterAll, expect, test } from 'vitest';
import { startServer } from '../../../engine/api/server.ts';
import { scratchFolder } from '../../support/files.ts';
import { clientFor } from './client.ts';

const scratch = scratchFolder();
const server = await startServer({});
afterAll(() => server.close());
const { call, upload, run, origin, authorization } = clientFor(server.url);
const weather = await upload('sky,play\nsun,golf\nsun,golf\nsun,golf\nrain,chess\nfog,chess\nfog,chess\n');

test('pages, counts and exports follow one filter and order', async () => {
  const route = `/api/tables/${(await run(weather)).result.tables.rules.id}`;
  const filter = { search: 'CHESS', items: { if: 'sky' } };
  expect((await call('POST', `${route}/count`, { filter })).json).toEqual({ rowCount: 2 });
  const page = await call(
    'GET',
    `${route}/rows?${new URLSearchParams({ sort: 'count', filter: JSON.stringify(filter) })}`,
  );
  expect([...tableFromIPC(page.bytes).getChild('count')]).toEqual([1n, 2n]);

  const path = scratch.path('rules.json');
  await call('POST', `${route}/export`, { path, filter, sort: { column: 'count' } });
  expect(JSON.parse(readFileSync(path, 'utf8')).map((rule) => rule.if)).toEqual([['sky=rain'], ['sky=fog']]);
  expect((await call('GET', `${route}/rows?filter=%7B`)).json.error.message).toContain('It must be JSON');
});

test('a job aside answers with its result, is not listed, and gives way to later ones', async () => {
  const ids = async () => (await call('GET', '/api/jobs')).json.map(({ id }) => id);
  const listed = await ids();
  const request = { analysis: 'evidence', dataset: weather.id, options: { if: ['sky=fog'], then: 'play=chess' } };
  const { json: first } = await call('POST', '/api/jobs/aside', request);
  expect(first.result.tables.supporting.rowCount).toBe(2);
  expect(await ids()).toEqual(listed);
  for (let more = 0; more < 16; more++) await call('POST', '/api/jobs/aside', request);
  expect((await call('GET', `/api/tables/${first.result.tables.supporting.id}/rows`)).status).toBe(404);
});

test('hanging up cancels a job aside', async () => {
  const endless = { analysis: 'rules', kind: 'compare', dataset: weather.id, settings: { runs: 1000, threads: 1 } };
  const hangUp = new AbortController();
  const init = { method: 'POST', headers: { authorization }, body: JSON.stringify(endless), signal: hangUp.signal };
  const waiting = Array.from({ length: 9 }, () => fetch(`${origin}/api/jobs/aside`, init).catch(() => undefined));
  expect((await Promise.race(waiting)).status).toBe(429);
  hangUp.abort();
  const start = () => call('POST', '/api/jobs', { analysis: 'rules', dataset: weather.id });
  await expect.poll(async () => (await start()).status, { timeout: 10_000 }).toBe(202);
});
