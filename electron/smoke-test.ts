import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import type { DatasetInfo, JobInfo } from '../engine/api/protocol.ts';
import { TEMPORARY } from './engine-messages.ts';
import { startEngine } from './engine.ts';
import type { Page } from './page.ts';

const WITHIN_SECONDS = 120;

/** `--smoke-test`: shows that an installed Adit works, in a temporary workspace, and exits with 0 or 1. */
export async function smokeTest(page: Page): Promise<void> {
  let address = '';
  const engine = startEngine((url) => page.load((address = url)), [TEMPORARY]);
  const fail = (reason: string): Promise<never> => Promise.reject(new Error(reason));
  let status = 0;
  try {
    const summary = await Promise.race([
      // The page listens only once its scripts and the preload have run.
      once(page, 'up').then(() => mineSample(new URL(address))),
      engine.ended.then(({ code, refusal }) => fail(refusal ?? `The engine ended with exit code ${code}.`)),
      sleep(WITHIN_SECONDS * 1000, undefined, { ref: false }).then(() => fail(`No result in ${WITHIN_SECONDS} s.`)),
    ]);
    console.log(`Smoke test passed: ${summary}`);
  } catch (error) {
    console.error(`Smoke test failed: ${(error as Error).message}`);
    status = 1;
  }
  engine.stop();
  await engine.ended;
  app.exit(status);
}

/** Mining needs the workers and WebAssembly, saving needs DuckDB, and a chart needs ES modules from app.asar. */
async function mineSample(address: URL): Promise<string> {
  async function send(path: string, body?: object): Promise<Response> {
    const response = await fetch(new URL(`/api/${path}`, address), {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${new URLSearchParams(address.hash.slice(1)).get('token')}` },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`/api/${path} answered ${await response.text()}`);
    return response;
  }
  const call = async <Answer>(path: string, body?: object): Promise<Answer> => (await send(path, body)).json();

  const sample = await call<DatasetInfo>('datasets/sample', {});
  let job = await call<JobInfo>('jobs', { analysis: 'rules', dataset: sample.id, options: {} });
  while (job.state === 'running' || (job.state === 'done' && job.save?.state === 'saving')) {
    await sleep(100);
    job = await call(`jobs/${job.id}`);
  }
  if (job.state !== 'done') throw new Error(job.state === 'failed' ? job.error.message : 'The run was cancelled.');
  if (job.save?.state === 'failed') throw new Error(job.save.message);
  if (job.result.tables.rules.rowCount === 0) throw new Error('The sample gave no rules.');
  const chart = { title: 'Rules', mark: 'scatter', x: 'support', y: 'lift' };
  const sections = [{ kind: 'chart', run: job.id, table: 'rules', chart }];
  await send('reports', { spec: { version: 1, title: 'Smoke test', sections } });
  return job.result.summary;
}
