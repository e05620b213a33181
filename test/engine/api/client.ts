import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A client for the server at `address`. It uses node:http, since fetch will not send a foreign Host. */
export function clientFor(address) {
  const { origin, hash } = new URL(address);
  const authorization = `Bearer ${hash.replace('#token=', '')}`;

  const open = (method, route, body, headers = { authorization }) =>
    new Promise((resolve, reject) => {
      const text = typeof body === 'object' ? JSON.stringify(body) : body;
      request(origin + route, { method, headers, agent: false }, resolve)
        .on('error', reject)
        .end(text);
    });

  async function call(...args) {
    const response = await open(...args);
    const bytes = await buffer(response);
    const json = response.headers['content-type']?.includes('json') ? JSON.parse(bytes) : undefined;
    return { status: response.statusCode, headers: response.headers, bytes, json };
  }

  /** Follows the event stream until the job is in a state that `wanted` accepts. */
  async function until(id, wanted = (job) => job.state !== 'running') {
    let text = '';
    for await (const chunk of (await open('GET', '/api/events')).setEncoding('utf8')) {
      const messages = (text + chunk).split('\n\n');
      text = messages.pop();
      const jobs = messages
        .map((message) => JSON.parse(message.slice(6)))
        .flatMap((event) => event.jobs ?? event.job ?? []);
      const job = jobs.find((job) => job.id === id && wanted(job));
      if (job) return job;
    }
  }

  const upload = async (content, name = 'data.csv') =>
    (await call('POST', `/api/datasets/upload?${new URLSearchParams({ name })}`, content)).json;
  const start = async (dataset, more) =>
    (await call('POST', '/api/jobs', { analysis: 'rules', dataset: dataset.id, ...more })).json;
  const run = async (dataset, more) => until((await start(dataset, more)).id);
  return { origin, authorization, call, until, upload, start, run };
}
