import { once } from 'node:events';
import { createServer } from 'node:net';
import { tableFromIPC } from 'apache-arrow';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../../engine/api/server.ts';
import { Tables } from '../../../engine/api/tables.ts';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { toRows } from '../../../engine/table/table.ts';
import { onThisThread } from '../../../engine/workspace/table-files.ts';
import { Workspace } from '../../../engine/workspace/workspace.ts';
import { scratchFolder } from '../../support/files.ts';
import { clientFor } from './client.ts';

const scratch = scratchFolder();

async function serve(name) {
  const server = await startServer({ workspace: scratch.path(name) });
  onTestFinished(server.close);
  const api = clientFor(server.url);
  const post = (route, body = {}) => api.call('POST', `/api/${route}`, body);
  const rows = async ({ id }, query = '') =>
    JSON.parse(
      JSON.stringify(tableFromIPC((await api.call('GET', `/api/tables/${id}/rows?${query}`)).bytes).toArray()),
    );
  return { ...api, post, rows, close: server.close };
}

test('baskets are a whole table of lists, which follows the file and the options', async () => {
  const api = await serve('baskets');
  const path = scratch.write('tea,milk\nbread\nmilk,bread,jam\n');
  const { id } = (await api.post('datasets', { path, options: { as: 'baskets' } })).json;
  const whole = async () => (await api.post(`datasets/${id}/table`)).json;
  const table = await whole();
  expect(await api.rows(table, 'offset=1&limit=1')).toEqual([{ items: ['bread'] }]);
  expect((await api.post(`tables/${table.id}/count`, { filter: { item: 'milk' } })).json).toEqual({ rowCount: 2 });
  expect((await whole()).id).toBe(table.id);

  scratch.write('tea,milk\nx,y\n', path.slice(scratch.folder.length));
  expect((await whole()).rowCount).toBe(2);
  await api.call('PATCH', `/api/datasets/${id}`, { options: { as: 'table', header: true } });
  expect(await api.rows(await whole())).toEqual([{ tea: 'x', milk: 'y' }]);
  expect((await api.post(`tables/${table.id}/count`)).status).toBe(404);
});

test("a database from an earlier launch is not contacted before the user's agreement", async () => {
  vi.stubEnv('ADIT_DB_PASSWORD', 'unused');
  let connections = 0;
  const listener = createServer((socket) => (connections++, socket.destroy())).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  onTestFinished(() => (vi.unstubAllEnvs(), void listener.close()));
  const place = `postgres://ann@127.0.0.1:${listener.address().port}/shop`;
  const first = await serve('gate');
  const { id } = (await first.post('datasets', { path: place, options: { query: 'SELECT 1' } })).json;
  await first.close();

  const api = await serve('gate');
  await api.call('PATCH', `/api/datasets/${id}`, { options: { query: 'SELECT 2' } });
  for (const route of ['preview', 'trial', 'table'])
    expect((await api.post(`datasets/${id}/${route}`)).status).toBe(403);
  for (const route of ['jobs', 'jobs/aside'])
    expect((await api.post(route, { analysis: 'rules', dataset: id })).status).toBe(403);
  const { reaches, agreed } = (await api.call('GET', `/api/datasets/${id}/access`)).json;
  expect([agreed, reaches[0], reaches.at(-1)]).toEqual([false, `${place} without TLS`, 'the query SELECT 2']);
  expect((await api.post(`datasets/${id}/access`, { reaches: reaches.slice(1) })).status).toBe(400);
  expect((await api.call('DELETE', `/api/datasets/${id}?trash=false`)).status).toBe(400);
  expect(connections).toBe(0);

  expect((await api.post(`datasets/${id}/access`, { reaches })).status).toBe(204);
  await api.post(`datasets/${id}/preview`);
  expect(connections).toBe(1);
});

// With two slashes a path has a network path's form, and off Windows it still names this local file.
test.skipIf(process.platform === 'win32')('a network path waits for the agreement too', async () => {
  const { entries } = await Workspace.open(scratch.path('share'), { create: true });
  const source = { kind: 'paths', paths: [`/${scratch.write('a,b\n1,2\n')}`] };
  const { id } = await entries.dataset.add('shared', async () => ({
    source,
    options: {},
    bytes: 8,
    generated: false,
    notes: [],
  }));
  const api = await serve('share');
  expect((await api.post(`datasets/${id}/preview`)).status).toBe(403);
  await api.post(`datasets/${id}/access`, { reaches: [`the network path ${source.paths[0]}`] });
  expect((await api.post(`datasets/${id}/preview`)).json.table.rowCount).toBe(1);
});

test("a kept run's large table is paged from its file until it is sorted", async () => {
  const table = fromRows(
    [{ name: 'n', type: 'integer' }],
    Array.from({ length: 200_000 }, (_, n) => ({ n })),
  );
  const path = scratch.path('kept.parquet');
  await onThisThread.write(table, path);
  const tables = new Tables();
  onTestFinished(() => tables.close());
  const load = vi.fn(async () => table);
  const { id } = tables.addKept(table, load, { path });
  expect(toRows(await tables.page(id, 150_000, 1, {}))).toEqual([{ n: 150_000 }]);
  expect(load).not.toHaveBeenCalled();
  expect(toRows(await tables.page(id, 0, 1, { sort: { column: 'n', descending: true } }))).toEqual([{ n: 199_999 }]);
});
