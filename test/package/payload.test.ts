import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { statFile } from '@electron/asar';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { root, scratchFolder } from '../support/files.ts';
import { FUSE_MARK, pack, spreadOut } from './payload.ts';

const scratch = scratchFolder();
const filesIn = (...folder) =>
  readdirSync(join(...folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(join(...folder).length + 1))
    .sort();
let packed, app;

beforeAll(async () => {
  packed = await pack(scratch.path('release'));
  app = spreadOut(join(packed, 'resources'), scratch.path('installed'));
});

test('the archive holds every bundle, kernel and file of the page, and none of the sources', () => {
  const built = filesIn(app, 'dist');
  expect(built).toEqual(filesIn(root, 'dist').filter((name) => !/^(adit|cli)\.cjs$|\.cache$/.test(name)));
  expect(built).toEqual(expect.arrayContaining(['worker.cjs', 'job-thread.cjs', 'scan.wasm', 'renderer/index.html']));
  expect(readdirSync(app).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json']);
  expect(existsSync(join(app, JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).main))).toBe(true);
});

test('the samples and all native code lie outside the archive', () => {
  const samples = filesIn(root, 'resources', 'pipelines').filter((name) => !name.startsWith('out/'));
  expect(filesIn(packed, 'resources', 'pipelines')).toEqual(samples);
  const native = filesIn(app).filter((name) => /\.(node|so|dll|dylib|exe)$/.test(name));
  expect(native).toContain(`node_modules/@duckdb/node-bindings-linux-${process.arch}/libduckdb.so`);
  for (const name of native) {
    expect(name).toContain(`linux-${process.arch}`);
    expect(statFile(join(packed, 'resources', 'app.asar'), name).unpacked, name).toBe(true);
  }
});

test('nothing is shipped that does not run', () => {
  const needless = /\.(map|ts)$|(readme|changelog)\.md$|-musl\/|node_modules\/(zod|commander|react|electron|@types)\//i;
  expect(filesIn(app).filter((name) => needless.test(name))).toEqual([]);
});

test('every module that a bundle requires is inside the archive, and loads', () => {
  const bundles = filesIn(app, 'dist').filter((name) => name.endsWith('.cjs'));
  const text = bundles.map((name) => readFileSync(join(app, 'dist', name), 'utf8')).join();
  const calls = text.matchAll(/\b(?:require|createRequire\)[^;]*?\))\("([^"]+)"\)/g);
  const names = [...new Set([...calls].map(([, name]) => name))].filter((one) => !isBuiltin(one) && one !== 'electron');
  expect(names).toEqual(
    expect.arrayContaining(['@duckdb/node-api', 'hono', 'chardet', 'kafkajs', 'snappyjs', 'lz4js', 'fzstd']),
  );
  for (const name of names) expect(createRequire(join(app, 'dist', 'engine.cjs')).resolve(name)).toContain(app);

  const loadAll = 'process.argv.slice(1).forEach((name) => require(name))';
  const loaded = spawnSync(process.execPath, ['-e', loadAll, ...names], { cwd: app, encoding: 'utf8' });
  expect(loaded).toMatchObject({ status: 0, stderr: '' });
});

test('the fuses keep the program from being used as Node, and tie it to its archive', () => {
  const digits = readFileSync(join(packed, 'adit'), 'latin1').slice(FUSE_MARK.length);
  const [runAsNode, , nodeOptions, inspect, integrity, onlyFromAsar] = [...digits].map(Number);
  expect({ runAsNode, nodeOptions, inspect }).toEqual({ runAsNode: 0, nodeOptions: 0, inspect: 0 });
  expect({ integrity, onlyFromAsar }).toEqual({ integrity: 1, onlyFromAsar: 1 });
});

describe('its engine, under a Node that cannot fork,', () => {
  let engine, url;

  beforeAll(async () => {
    engine = fork(join(app, 'dist', 'engine.cjs'), {
      cwd: scratch.folder,
      env: { HOME: scratch.folder, ADIT_WORKSPACE: scratch.path('workspace') },
      execArgv: ['--require', join(root, 'test', 'electron', 'parent-port.cjs')],
    });
    url = new URL((await once(engine, 'message'))[0].url);
  });

  afterAll(async () => {
    engine.send({ type: 'stop' });
    await once(engine, 'exit');
  });

  async function call(path, body) {
    const response = await fetch(new URL(`/api/${path}`, url), {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${url.hash.split('=')[1]}` },
      body: JSON.stringify(body),
    });
    const answer = await response.text();
    expect(response.ok, answer).toBe(true);
    return answer;
  }

  const api = async (path, body) => JSON.parse(await call(path, body));

  async function finished({ id }) {
    const isOver = ({ state, save }) => state !== 'running' && save?.state !== 'saving';
    await vi.waitUntil(async () => isOver(await api(`jobs/${id}`)), 50_000);
    const job = await api(`jobs/${id}`);
    expect(job, JSON.stringify(job.error ?? job.save)).toMatchObject({ state: 'done', save: { state: 'saved' } });
    return job;
  }

  const mine = async ({ id }, options = {}) =>
    finished(await api('jobs', { analysis: 'rules', dataset: id, options, settings: { threads: 2 } }));

  test('serves the page and its scripts', async () => {
    const [, script] = (await (await fetch(url)).text()).match(/<script[^>]* src="([^"]+)"/);
    expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
  });

  test('mines a file on two threads', async () => {
    const path = scratch.write(`a,b\n${'x,y\nx,y\nx,y\nz,w\n'.repeat(500_000)}`);
    const { id, result } = await mine(await api('datasets', { path }));
    expect(result.tables.rules.rowCount).toBe(4);
    expect((await api(`jobs/${id}/record`)).timings.threadsUsed).toBe(2);
  });

  test('writes and reads Parquet', async () => {
    const orders = await api('datasets', { path: join(app, '..', 'pipelines', 'generated-orders.csv') });
    const { table } = await api(`datasets/${orders.id}/preview`, {});
    await call(`tables/${table.id}/export`, { path: scratch.path('orders.parquet') });
    const copy = await api('datasets', { path: scratch.path('orders.parquet') });
    expect((await api(`datasets/${copy.id}/preview`, {})).table).toMatchObject({
      rowCount: 100,
      columns: table.columns,
    });
  });

  test('makes a report with a chart', async () => {
    const { id: run } = await mine(await api('datasets/sample', {}));
    const chart = { title: 'Lift by support', mark: 'scatter', x: 'support', y: 'lift' };
    const sections = [{ kind: 'chart', run, table: 'rules', chart }];
    const html = await call('reports', { spec: { version: 1, title: 'Packed', sections } });
    expect(html).toMatch(/Lift by support.*<svg.*<circle/s);
  });

  test('finds the sample pipelines, and runs one', async () => {
    expect(await api('samples')).toContainEqual(expect.objectContaining({ name: 'sales-by-region.json' }));
    const report = scratch.path('sales.xlsx');
    const choice = { path: join(app, '..', 'pipelines', 'sales-by-region.json'), parameters: { report } };
    const { agreement } = await api('pipelines/check', choice);
    await finished(await api('pipelines/jobs', { ...choice, kind: 'run', agreement }));
    expect(readFileSync(report, 'latin1')).toContain('xl/workbook.xml');
  });
});
