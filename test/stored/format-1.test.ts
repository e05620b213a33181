// If one of these fails, files that users have kept no longer open. Mend the product, and never the fixture.
import { appendFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createStore } from 'zustand';
import { toRows } from '../../engine/table/table.ts';
import { attachmentPath } from '../../engine/workspace/datasets.ts';
import { readTable } from '../../engine/workspace/run-tables.ts';
import { addStream } from '../../engine/workspace/streams.ts';
import { Workspace } from '../../engine/workspace/workspace.ts';
import { restoreWindow } from '../../renderer/state/window-state.ts';
import { analyse } from '../support/analysis.ts';
import { adit } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { jsonLinesIn } from '../support/streams.ts';
import { copyOfStudy, fixture, jsonFiles, PAYMENTS, SEARCHES, STREAMS } from './study.ts';

const scratch = scratchFolder();
const study = copyOfStudy(scratch);
const open = (copy = study) => Workspace.open(copy.path('workspace'));

const tables = jsonLinesIn(fixture('expected', 'tables.jsonl')).map(({ run, table, columns, rows }) => ({
  run,
  table,
  rows: rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))),
}));
const expectedRows = (run, table) => tables.find((each) => each.run === run && each.table === table).rows;
const asJson = (value) => JSON.parse(JSON.stringify(value, (_, cell) => (cell === Infinity ? 'Infinity' : cell)));

function succeeds(...args) {
  const { status, stdout, stderr } = adit(args, { cwd: study.folder });
  expect(status, stderr).toBe(0);
  return stdout;
}

test('every entry opens with all its fields', async () => {
  const { entries } = await open();
  for (const [kind, count] of Object.entries({ dataset: 4, pipeline: 2, run: 5, stream: 2 })) {
    const files = jsonFiles.filter((name) => name.startsWith(`workspace/${kind}s/`) && name.endsWith('/entry.json'));
    const listed = await entries[kind].list();
    expect(listed.problems).toEqual([]);
    expect(listed.entries).toHaveLength(count);
    for (const file of files) {
      const { version: _version, ...record } = study.json(file);
      expect(listed.entries.find(({ id }) => file.includes(id))).toMatchObject(record);
    }
  }
});

test('every table of every run has all its cells', async () => {
  const workspace = await open();
  const found = [];
  for (const run of (await workspace.entries.run.list()).entries) {
    for (const stored of [...run.tables, ...(run.timings ? [run.timings.spans] : [])]) {
      found.push({ run: run.name, table: stored.name, rows: toRows(await readTable(workspace, run.id, stored)) });
    }
  }
  expect(found).toHaveLength(tables.length);
  for (const { run, table, rows } of found) expect(asJson(rows), `${run}: ${table}`).toEqual(expectedRows(run, table));
});

test('a data set gives its rows, and the pipeline what it gave', () => {
  expect(succeeds('workspace', 'export', 'Orders', '--workspace', 'workspace', '--format', 'csv')).toBe(
    study.text('orders.csv'),
  );
  const rules = JSON.parse(succeeds('run', 'orders.json', '--table', 'found.rules', '--format', 'json'));
  expect(rules).toMatchObject(expectedRows('Pipeline 3', 'found.rules'));
  expect(study.text('out', 'over-20.csv')).toBe(
    succeeds('workspace', 'export', 'Pipeline 3', '--workspace', 'workspace', '--table', 'joined', '--format', 'csv'),
  );
});

test('an uploaded file that an option names is found by that name', async () => {
  const attached = attachmentPath(await open(), '20261220-070833-f6879b93', 'rules.csv');
  expect(readFileSync(attached, 'utf8')).toBe(study.text('rules.csv'));
});

test('the store, and the profile on its archives, give the runs that were kept', async () => {
  const [store] = readdirSync(study.path('workspace', 'imports'));
  for (const found of [
    await analyse('experiments', study.path('workspace', 'imports', store)),
    await analyse('experiments', study.path('study'), { profile: study.path('profile.json') }),
  ]) {
    expect(found.experiments).toMatchObject(expectedRows('Experiments 4', 'experiments'));
    expect(found.statistics).toMatchObject(expectedRows('Experiments 4', 'statistics'));
  }
});

test("the report's spec gives its sections", () => {
  succeeds('report', '--spec', 'report.json', '--workspace', 'workspace', '--out', 'report.md');
  expect(study.text('report.md')).toMatch(/Report on Rules 1.*Generated data.*sky = sun.*play = golf/s);
});

test('the server has the trends with their edits, the decisions, the unsaved text, the trash and the cluster', () =>
  study.served(async (ask) => {
    const { trends } = await ask('search-trends/all?minRatio=1.5&partial=false');
    expect(trends.map(({ query, past, now }) => `${query} ${past} ${now}`).sort()).toEqual([
      'horoscope 4 6',
      'rail strike 4 90',
      'recipes 3 77',
      'traffic 4 6',
    ]);

    const routes = expectedRows('Business events 5', 'decisions').map(({ route }) => route);
    for (const subject of ['run=20261220-070841-98203e1d', `stream=${PAYMENTS}`]) {
      const { decisions } = await ask(`decisions?${subject}`);
      expect(decisions.map(({ route }) => route).reverse()).toEqual(routes);
      const [key, id] = subject.split('=');
      const decision = decisions.find(({ route }) => route === 'review');
      expect(await ask('decisions/explain', 'POST', { [key]: id, decision })).toMatchObject({
        rules: [{ name: 'Large' }],
      });
    }

    expect((await ask(`streams/${SEARCHES}`)).status).toMatchObject({ state: 'stopped', records: 400 });
    expect((await ask('workspace/pipelines/20261220-070834-01089170')).text).toBe(study.text('orders.json'));
    expect((await ask('pipelines/unsaved/20261220-070834-01089170')).text).toBe(
      study.text('orders.json').replace('"default": 20', '"default": 30'),
    );
    process.env.ADIT_CLUSTER_FILE = study.path('cluster.json');
    expect({ version: 1, ...(await ask('cluster')) }).toMatchObject(study.json('cluster.json'));
  }));

test('the window gets back its tabs, forms, order and the draft of a report', async () => {
  vi.stubGlobal('sessionStorage', { getItem: () => null, removeItem() {} });
  vi.stubGlobal('window', new EventTarget());
  const store = createStore(() => ({ engine: { request: async () => (await open()).windowState() } }));
  await restoreWindow(store).finally(() => vi.unstubAllGlobals());
  expect({ version: 1, ...store.getState() }).toMatchObject(study.json('workspace', 'window.json').state);
});

test('the trash gives back its entry, until 30 days are over', async () => {
  const [name] = readdirSync(fixture('study', 'workspace', 'trash'));
  vi.setSystemTime(parseInt(name));
  const { trash, entries } = await open(copyOfStudy(scratch)).finally(() => vi.useRealTimers());
  await trash.restore('20261220-070857-9ef01a0f');
  expect((await entries.pipeline.list()).entries.map(({ name }) => name)).toContain('Deleted');
});

test('a workspace from before streams takes one', async () => {
  const older = copyOfStudy(scratch);
  rmSync(older.path('workspace', 'streams'), { recursive: true });
  const workspace = await open(older);
  const stream = await addStream(workspace, 'Live', { text: '{}' });
  expect((await workspace.entries.stream.list()).entries).toEqual([stream]);
});

test('each stream goes on from its checkpoint, and sends what it would have without a stop', async () => {
  const copy = copyOfStudy(scratch);
  for (const name of readdirSync(fixture('rest'))) appendFileSync(copy.path(name), readFileSync(fixture('rest', name)));
  const ends = await Promise.all(Object.keys(STREAMS).map((pipeline) => copy.resume(pipeline)));
  expect(ends).toMatchObject([600, 24, 40].map((records) => ({ state: 'ended', records, late: 0, dead: 0 })));

  const names = readdirSync(fixture('expected', 'sent'));
  expect(readdirSync(copy.path('sent'))).toEqual(names);
  for (const name of names) {
    const expected = fixture('expected', 'sent', name);
    if (name.endsWith('.jsonl')) expect(jsonLinesIn(copy.path('sent', name))).toMatchObject(jsonLinesIn(expected));
    else expect(copy.text('sent', name), name).toBe(readFileSync(expected, 'utf8'));
  }
  const written = readdirSync(copy.folder, { recursive: true }).filter((name) => name.endsWith('.json'));
  expect(written.filter((name) => !Number.isInteger(copy.json(name).version))).toEqual([]);
  // One was deleted by a request, and one was made.
  const { total } = await copy.served((ask) => ask('search-trends/all'));
  expect(total).toBe(copy.text('sent', 'trends.csv').trim().split('\n').length - 1);
});
