import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runPipeline } from '../../../engine/pipeline/run-pipeline.ts';
import { adit } from '../../support/cli.ts';
import { modelCommand } from '../../support/events.ts';
import { pipelineFolder, read, step } from '../../support/pipelines.ts';
import { listen, send } from '../../support/streams.ts';

const { write, path, save, source } = pipelineFolder();
const events = write('id,amount\n1,70\n2,\n');
const crashing = modelCommand(write, '() => process.exit(3)');

test('a scoring command that crashes fails the run, which still gives each event its row', () => {
  const run = (...flags) => adit(['events', events, '--score', crashing, ...flags]);
  const { status, stdout, stderr } = run('--format', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).map(({ route }) => route)).toEqual(['scoring-failed', 'scoring-failed']);
  expect(stderr).toMatch(/\nerror: 2 events could not be scored.* ended with status 3\.\n$/);

  const earlier = write('good\n', 'earlier.csv');
  expect(run('--out', earlier)).toMatchObject({ status: 1, stderr: expect.stringContaining('left as it was') });
  expect(readFileSync(earlier, 'utf8')).toBe('good\n');
});

test('it fails a pipeline too, but an event that it only declines to score does not', async () => {
  const failureWith = async (score) => {
    const steps = [read('a', events), step('route', 'events', { options: { score } })];
    return (await runPipeline({ source: source(steps), typed: true })).failure;
  };
  expect(await failureWith(crashing)).toMatch(/^Step route: 2 events could not be scored/);
  expect(await failureWith(modelCommand(write, `() => [7, 'null']`, 'declining.cjs'))).toBeUndefined();
  expect(await failureWith(modelCommand(write, `() => ['x', 'y']`, 'wordy.cjs'))).toContain('None was scored');
});

test('a stream of nothing but dead letters ends as bad input', () => {
  write('{"id":\n{]\n', 'bad.jsonl');
  const pipeline = save('dead.json', [listen('bad.jsonl', { follow: false }), send('out.jsonl')]);
  const { status, stderr } = adit(['stream', pipeline]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('error: Every record was a dead letter')]);
  expect(readFileSync(path('dead.checkpoint/dead-letters.jsonl'), 'utf8').trim().split('\n')).toHaveLength(2);
});

test('a stream that ends with events which its command did not score fails as the batch does', () => {
  const route = step('route', 'events', { options: { score: crashing } });
  const pipeline = save('unscored.json', [listen(events, { follow: false }), route, send('unscored.jsonl')]);
  const { status, stderr } = adit(['stream', pipeline]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\nerror: 2 events could not be scored.* status 3\.\n$/)]);
  expect(readFileSync(path('unscored.jsonl'), 'utf8').match(/"scoring-failed"/g)).toHaveLength(2);
});
