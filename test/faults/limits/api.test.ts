import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { beforeAll, expect, onTestFinished, vi } from 'vitest';
import { tableEditorsSlice } from '../../../renderer/views/events/editor/table-editors-slice.ts';
import { NEW_TABLE } from '../../../renderer/views/events/editor/table-editors.ts';
import { recorded } from '../../../renderer/views/pipeline/history.ts';
import { clientFor } from '../../engine/api/client.ts';
import { amountTable } from '../../support/events.ts';
import { scratchFolder } from '../../support/files.ts';
import { listen, send } from '../../support/streams.ts';
import { inputs, LARGE, startCapped } from './capped.ts';
import { costly, many, triedIn, tryLimits } from './stated.ts';

const { path, file, lines, parquet } = inputs();
const workspace = scratchFolder();
let call, run, authorization, small, rules;

beforeAll(async () => {
  const server = startCapped(['serve', '--workspace', workspace.folder], { ...LARGE, megabytes: 2000 });
  const client = clientFor(`${await once(server.child.stdout, 'data')}`.trim());
  ({ call, run, authorization } = client);
  small = await client.upload('a,b\n1,1\n0,1\n0,0\n');
  rules = `/api/tables/${(await run(small)).result.tables.rules.id}`;
  return () => (server.child.kill(), server.ended());
}, 120_000);

const json = async (...request) => (await call(...request)).json;
const dataset = (file) => json('POST', '/api/datasets', { path: file });
const sourceOf = (...steps) => ({ text: JSON.stringify({ version: 1, steps }), folder: path() });

async function expectRefusal(status, words, ...request) {
  const answer = await call(...request);
  expect([answer.status, answer.json.error.message]).toEqual([status, expect.stringContaining(words)]);
}

async function startStream(...steps) {
  const { id, check } = await json('POST', '/api/streams', sourceOf(...steps));
  onTestFinished(() => call('DELETE', `/api/streams/${id}`));
  return { id, ...(await call('POST', `/api/streams/${id}/start`, { agreement: check.agreement })) };
}

const amounts = (count) => lines('events.csv', 'amount,id\n', count, (at) => `7,${at}`);
const tableFile = () => file('rules.csv', amountTable(5));
async function backTest(source) {
  const { sheets } = await json('GET', `/api/decision-tables?${new URLSearchParams({ path: tableFile() })}`);
  return (await json('POST', '/api/decisions/back-test', { ...source, sheets })).tested;
}

tryLimits('HTTP API', {
  'A JSON body': (most) => expectRefusal(413, `${most / 2 ** 20} MiB`, 'POST', '/api/jobs', ' '.repeat(most + 1)),
  'An upload': (most) =>
    expectRefusal(413, `${most / 2 ** 30} GiB`, 'POST', '/api/datasets/upload?name=a.csv', '', {
      authorization,
      'content-length': most + 1,
    }),
  'Rows in a page or a preview': async (most) => {
    await expectRefusal(400, `${most}`, 'GET', `${rules}/rows?limit=${most + 1}`);
    await expectRefusal(400, `${most}`, 'POST', '/api/pipelines/preview', { ...sourceOf(), step: 'a', rows: most + 1 });
  },
  "Characters in a filter's search": (most) =>
    expectRefusal(400, `${most}`, 'POST', `${rules}/count`, { filter: { search: 'a'.repeat(most + 1) } }),
  'Cells of a table on disk that a route loads whole': costly(async (most) => {
    const input = await parquet(
      'a.parquet',
      `SELECT ${many(100, (at) => `1 AS c${at}`)} FROM range(${most / 100 + 1})`,
    );
    const { id } = await json('POST', `/api/datasets/${(await dataset(input)).id}/table`, {});
    const axes = { x: 'c0', y: 'c1', color: 'c2' };
    await expectRefusal(400, most.toLocaleString('en'), 'POST', `/api/tables/${id}/scatter`, axes);
  }),
  'Edited trends': async (most) => {
    const edits = many(most - 1, (at) => ({ id: `${at}` }));
    writeFileSync(workspace.path('search-trends.json'), JSON.stringify({ version: 1, edits }));
    const request = ['POST', '/api/search-trends', { query: 'a', past: 1, now: 9 }];
    expect((await call(...request)).status).toBe(201);
    await expectRefusal(400, most.toLocaleString('en'), ...request);
  },
  'Jobs running at once': triedIn('engine/api/explore.test.ts', 'hanging up cancels a job aside'),
  'Jobs not saved': costly(async (most) => {
    const failing = { options: { target: 'absent' } };
    const jobs = [];
    onTestFinished(() => Promise.all(jobs.map(({ id }) => call('DELETE', `/api/jobs/${id}`))));
    while (jobs.length < most) jobs.push(await run(small, failing));
    await expectRefusal(429, `${most}`, 'POST', '/api/jobs', { analysis: 'rules', dataset: small.id });
  }),
  'Streams running': async (most) => {
    const statuses = [];
    for (let at = 0; at <= most; at++) statuses.push((await startStream(listen('a.log'), send('workspace'))).status);
    expect(statuses).toEqual([...Array(most).fill(200), 429]);
  },
  "Cells of a step's table": costly(async (most) => {
    const from = await parquet('a.parquet', `SELECT ${many(10, (at) => `1 AS c${at}`)} FROM range(${most / 10 + 1})`);
    const request = { ...sourceOf({ name: 'a', kind: 'read', from }), step: 'a' };
    expect(await json('POST', '/api/pipelines/table', request)).toMatchObject({
      whole: false,
      table: { rowCount: most / 10 },
    });
  }),
  'Decisions of a run in a back-test': costly(async (most) => {
    const { id } = await run(await dataset(amounts(most + 1)), { analysis: 'events', options: { rules: tableFile() } });
    expect(await backTest({ run: id })).toBe(most);
  }),
  'Decisions that a stream keeps': async (most) => {
    const routed = { name: 'routed', kind: 'events', options: { rules: tableFile() } };
    const { id } = await startStream(listen(amounts(most + 1), { follow: false }), routed, send('out.jsonl'));
    const hasEnded = async () => expect((await json('GET', `/api/streams/${id}`)).status.state).toBe('ended');
    await vi.waitFor(hasEnded, { timeout: 120_000 });
    expect(await backTest({ stream: id })).toBe(most);
  },
});

const openTable = (words, content) =>
  expectRefusal(400, words, 'GET', `/api/decision-tables?${new URLSearchParams({ path: file('a.csv', content) })}`);

tryLimits('Workbench', {
  'Rows copied from a grid': triedIn('browser/data.test.ts', 'Nothing was copied: the limit is 10,000 rows'),
  'Cells copied from a grid': triedIn('browser/data.test.ts', 'a copy past the limit on cells'),
  'Rows of a decision table in the editor': (most) => openTable(most.toLocaleString('en'), 'a\n'.repeat(most + 1)),
  'Columns of a decision table in the editor': (most) => openTable(`${most} columns`, `${many(most + 1, String)}\n`),
  'Text of a decision table in the editor': (most) =>
    openTable(`${most / 1e3}`, `${'a'.repeat(most / 100)}\n`.repeat(100)),
  'Unsaved edits of a decision table that outlast a restart': async (most) => {
    const state = { tabStates: {} };
    const set = (change) => Object.assign(state, change(state));
    Object.assign(state, tableEditorsSlice({ set, get: () => state }));
    await state.loadTable(NEW_TABLE);
    const isKept = (characters) => {
      const sheets = (cell) => [{ name: '', rows: [[cell]], merges: [] }];
      const cell = 'a'.repeat(characters - JSON.stringify(sheets('')).length);
      state.changeTable(NEW_TABLE, (history) => recorded(history, sheets(cell)));
      return JSON.stringify(state.tabStates).includes(cell);
    };
    expect([isKept(most), isKept(most + 1)]).toEqual([true, false]);
  },
});
