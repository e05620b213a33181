import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../../engine/api/server.ts';
import { Tables } from '../../../engine/api/tables.ts';
import { fromRows } from '../../../engine/table/from-rows.ts';
import { adit } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';
import { WEATHER } from '../workspace/support.ts';
import { clientFor } from './client.ts';

const scratch = scratchFolder();
const evidence = { analysis: 'evidence', options: { if: ['sky=fog'], then: 'play=chess' } };

async function serve(name) {
  const server = await startServer({ workspace: scratch.path(name) });
  onTestFinished(server.close);
  const api = clientFor(server.url);
  const get = async (route) => (await api.call('GET', `/api/${route}`)).json;
  async function exported({ result }, format) {
    const { url } = (await api.call('POST', `/api/tables/${result.tables.rules.id}/download`, { name: 'x', format }))
      .json;
    return String((await api.call('GET', url)).bytes);
  }
  return { ...api, get, exported, close: server.close };
}

test('data sets, runs and the state of the window outlast a restart and a move', async () => {
  const first = await serve('before');
  const dataset = await first.upload(WEATHER, 'weather.csv');
  await first.call('PATCH', `/api/datasets/${dataset.id}`, { name: 'Sky', options: { missing: ['rain'] } });
  await first.call('PUT', '/api/workspace/window', { tabs: [dataset.id] });
  const job = await first.run(dataset);
  const sql = await first.exported(job, 'sql');
  expect([sql.includes("'fog'"), sql.includes("'rain'")]).toEqual([true, false]);
  await first.call('PATCH', `/api/jobs/${job.id}`, { name: 'Dry' });
  // Closing waits for this one's save.
  await first.run(dataset, { kind: 'compare', settings: { runs: 1, threads: 1 } });
  await first.close();
  renameSync(scratch.path('before'), scratch.path('after'));

  const second = await serve('after');
  expect(await second.get('datasets')).toMatchObject([{ id: dataset.id, name: 'Sky' }]);
  expect(await second.get('workspace/window')).toEqual({ tabs: [dataset.id] });
  const jobs = await second.get('jobs');
  expect(jobs).toMatchObject([{ name: 'Dry', dataset: dataset.id, result: job.result }, { kind: 'compare' }]);
  expect(await second.exported(jobs[0], 'sql')).toBe(sql);
  expect((await second.get(`jobs/${job.id}/record`)).inputs[0].source).toBe('weather.csv');
  expect((await second.call('POST', '/api/jobs/aside', { ...evidence, inputsOf: job.id })).json.state).toBe('done');
});

test("a command's run is announced, and is explained only while its input is unchanged", async () => {
  const api = await serve('both');
  const path = scratch.write(WEATHER);
  const [, id] = /Kept as .* \((.+?)\) in/.exec(adit(['rules', path, '--workspace', scratch.path('both')]).stderr);
  expect(await api.until(id)).toMatchObject({ name: 'Rules 1', save: { state: 'saved' } });
  const explain = async () => (await api.call('POST', '/api/jobs/aside', { ...evidence, inputsOf: id })).json;
  expect((await explain()).result.tables.supporting.rowCount).toBe(2);
  writeFileSync(path, WEATHER.replace('rain', 'snow'));
  expect((await explain()).error.message).toContain('has changed since this run');
  adit(['workspace', 'delete', id, '--workspace', scratch.path('both')]);
  expect(await api.get('jobs')).toEqual([]);
});

test('a failed save is told, leaves the result usable, and can be tried again', async () => {
  const api = await serve('blocked');
  const dataset = await api.upload(WEATHER);
  const drafts = join(scratch.path('blocked'), 'drafts');
  rmSync(drafts, { recursive: true });
  writeFileSync(drafts, '');
  const job = await api.until((await api.start(dataset)).id, ({ save }) => save?.state === 'failed');
  expect(job.save.message).toContain('Cannot write');
  expect(await api.exported(job, 'csv')).toContain('sky=sun');
  rmSync(drafts);
  expect((await api.call('POST', `/api/jobs/${job.id}/save`)).json.save).toEqual({ state: 'saved' });
});

test('a deleted data set comes back with its runs', async () => {
  const api = await serve('trash');
  mkdirSync(scratch.path('parts'));
  for (const name of ['parts/1.csv', 'parts/2.csv']) scratch.write(WEATHER, name);
  const dataset = (await api.call('POST', '/api/datasets', { path: scratch.path('parts') })).json;
  const job = await api.run(dataset);
  expect(job.result.summary).toContain('12 rows');
  await api.call('DELETE', `/api/datasets/${dataset.id}`);
  expect([await api.get('jobs'), (await api.get('workspace/trash')).length]).toEqual([[], 2]);
  await api.call('POST', `/api/workspace/trash/${dataset.id}/restore`);
  expect(await api.exported((await api.get('jobs'))[0], 'csv')).toContain('sky=sun');
});

test('a pipeline is stored as it is given', async () => {
  const api = await serve('pipelines');
  const { id } = (await api.call('POST', '/api/workspace/pipelines', { name: 'A', text: '{}' })).json;
  await api.call('PATCH', `/api/workspace/pipelines/${id}`, { name: 'B', text: '{ }' });
  expect(await api.get(`workspace/pipelines/${id}`)).toMatchObject({ name: 'B', text: '{ }' });
  await api.call('DELETE', `/api/workspace/pipelines/${id}`);
  expect((await api.get('workspace')).pipelines).toEqual([]);
});

test('a kept table is read when asked for, and freed when unused; one that is not kept stays', async () => {
  const table = fromRows([{ name: 'n', type: 'integer' }], [{ n: 1 }]);
  const tables = new Tables();
  const load = vi.fn(async () => table);
  const [kept, unsaved] = [tables.addKept(table, load, {}), tables.add(table)];
  expect(load).toHaveBeenCalledTimes(0);
  for (const [minutes, loads] of [
    [0, 1],
    [1, 1],
    [6, 2],
  ]) {
    tables.freeUnused(Date.now() + minutes * 60_000);
    await Promise.all([tables.table(kept.id), tables.table(kept.id)]);
    expect(load).toHaveBeenCalledTimes(loads);
  }
  expect(await tables.table(unsaved.id)).toBe(table);
});
