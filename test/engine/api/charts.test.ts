import { afterAll, expect, test } from 'vitest';
import { startServer } from '../../../engine/api/server.ts';
import { clientFor } from './client.ts';

const server = await startServer({});
afterAll(() => server.close());
const { call, upload, start, until } = clientFor(server.url);
const weather = await upload('sky,play\nsun,golf\nsun,golf\nsun,golf\nrain,chess\nfog,chess\nfog,chess\n');
const kept = async (more) => until((await start(weather, more)).id, (job) => job.save?.state === 'saved');

test("a data set's chart follows its filter, and a wrong chart is refused", async () => {
  const route = `/api/tables/${(await call('POST', `/api/datasets/${weather.id}/table`)).json.id}`;
  const chart = { title: '', mark: 'bar', x: 'sky' };
  const { points } = (await call('POST', `${route}/chart`, { chart, filter: { search: 'chess' } })).json;
  expect(points.map(({ x, y }) => [x, y])).toEqual([
    ['fog', 2],
    ['rain', 1],
  ]);
  const refused = await call('POST', `${route}/chart`, { chart: { ...chart, bins: 1e6 } });
  expect([refused.status, refused.json.error.message]).toEqual([400, expect.stringContaining('chart.bins')]);
});

test('the main tables are compared only for runs of the same analysis', async () => {
  const [all, common, itemsets] = [
    await kept(),
    await kept({ options: { minCount: 2 } }),
    await kept({ analysis: 'itemsets', options: { minCount: 2 } }),
  ];
  const pair = (a, b) => call('GET', `/api/side-by-side?${new URLSearchParams({ a: a.id, b: b.id })}`);
  expect((await pair(all, all)).json.difference).toMatchObject({ sameColumns: true, only: [0, 0] });
  // Of the four rules, only "if sky=rain, then play=chess" holds in a single row.
  expect((await pair(all, common)).json.difference.byName).toEqual({ columns: ['if', 'then'], only: [1, 0] });
  const { json } = await pair(all, itemsets);
  expect(json.runs.map(({ analysis }) => analysis)).toEqual(['rules', 'itemsets']);
  expect(json.difference).toBeUndefined();
  expect((await pair(all, { id: 'gone' })).status).toBe(404);
});
