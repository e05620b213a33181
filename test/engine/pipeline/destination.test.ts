import { closeSync, openSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../../engine/api/server.ts';
import { Destination } from '../../../engine/pipeline/destination.ts';
import { adit } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';
import { clientFor } from '../api/client.ts';

const { write, path } = scratchFolder();
const WEATHER = 'sky,play\nsun,yes\nsun,yes\nfog,no\n';

test('no route writes over the input of a run that a command kept', async () => {
  const mined = write(WEATHER, 'mined.csv');
  adit(['rules', mined, '--workspace', path('kept')]);
  const server = await startServer({ workspace: path('kept') });
  onTestFinished(() => server.close());
  const api = clientFor(server.url);
  const [run] = (await api.call('GET', '/api/jobs')).json;
  const { tables } = (await api.call('GET', `/api/jobs/${run.id}`)).json.result;
  for (const [route, body] of [
    [`/api/tables/${tables.rules.id}/export`, {}],
    ['/api/pipelines/write-file', { text: '{"version":1,"steps":[]}', replace: true }],
  ]) {
    const { json } = await api.call('POST', route, { path: mined, ...body });
    expect(json.error.message).toContain('would replace the input');
  }
  expect(readFileSync(mined, 'utf8')).toBe(WEATHER);
});

test('a table of a database that is read may be added to, and not replaced', async () => {
  const orders = 'postgres://ann@127.0.0.1/shop?table=orders';
  const at = (address) => Destination.at(address, { inputs: [orders] });
  await expect(at(`${orders}&mode=replace`)).rejects.toThrow('would replace the input');
  expect((await at(`${orders}&mode=append`)).isDatabase).toBe(true);
  expect((await at(`${orders}_2&mode=replace`)).isDatabase).toBe(true);
});

test('a file that is redirected to standard input is an input', () => {
  const table = write(WEATHER);
  const file = openSync(table, 'r');
  const { status, stderr } = adit(['rules', '-', '--out', table], { stdio: [file, 'pipe', 'pipe'] });
  closeSync(file);
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace the input')]);
  expect(readFileSync(table, 'utf8')).toBe(WEATHER);
});
