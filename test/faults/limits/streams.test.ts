import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, vi } from 'vitest';
import { decompress } from '../../../engine/stream/kafka/codecs.ts';
import { freePort } from '../../services/support/processes.ts';
import { jsonLinesIn, listen, send, streamPlaces } from '../../support/streams.ts';
import { accepted, inputs, refused } from './capped.ts';
import { many, triedIn, tryLimits } from './stated.ts';

const { path, file, lines } = inputs();
const newPlace = streamPlaces();
const pipeline = (...steps) => file('a.json', JSON.stringify({ version: 1, steps }));
const copy = (from, to = 'out.jsonl') => ['stream', pipeline(listen(from, { follow: false }), send(to))];

/** Of two records, the one at the limit is copied and the one past it is a dead letter. */
async function expectSecondDead(name, head, make, most) {
  await accepted(copy(lines(name, head, 2, (at) => make(most + at))));
  expect(jsonLinesIn(path('out.jsonl'))).toHaveLength(1);
  expect(jsonLinesIn(path('a.checkpoint', 'dead-letters.jsonl'))[0].reason).toMatch(/limit|quote/);
}

tryLimits('Streams', {
  'A record': (most) => expectSecondDead('in.jsonl', '', (bytes) => `{"a":"${'x'.repeat(bytes - 8)}"}`, most),
  'Nesting in a record': (most) =>
    expectSecondDead('in.jsonl', '', (depth) => `{"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`, most),
  'Lines of a quoted cell': (most) =>
    expectSecondDead('in.csv', 'a,b\n', (count) => `1,"${'x\n'.repeat(count - 1)}x"`, most),
  'Rows that wait for a commit': triedIn('engine/stream/streams.test.ts', '1 + MOST_PENDING_ROWS / 5000'),
  'Columns made from copied JSON': async (most) => {
    const record = Object.fromEntries(many(most + 5, (at) => [`c${at}`, at]));
    await accepted(copy(file('in.jsonl', `${JSON.stringify(record)}\n`), 'out.csv'));
    const { printed } = await accepted(['sql', 'FROM out', path('out.csv'), '--header', '--format', 'json']);
    const cells = Object.values(JSON.parse(printed)[0]);
    expect([cells.length, cells.at(-1)]).toEqual([most + 1, expect.stringContaining(`"c${most + 4}"`)]);
  },
  'Files in a watched folder': (most) => {
    mkdirSync(path('in'));
    for (let at = 0; at <= most; at++) writeFileSync(path('in', `${at}.jsonl`), '{}');
    return refused(copy('in'), most);
  },
  'TCP connections at once': async (most) => {
    const [place, port, notes, sockets] = [newPlace(), await freePort(), [], []];
    const run = place.start([listen(`tcp://:${port}`), send('out.jsonl')], {
      onNote: ({ message }) => notes.push(message),
    });
    onTestFinished(() => (sockets.forEach((socket) => socket.destroy()), run.stop()));
    const soon = (check) => vi.waitFor(check, { timeout: 120_000 });
    const opened = async () => {
      const socket = connect(port, '127.0.0.1').on('error', () => {});
      await once(socket, 'connect');
      return socket;
    };
    while (sockets.length <= most) sockets.push(await soon(opened));
    await soon(() => expect(notes.filter((note) => note.includes(`limit of ${most}`))).toHaveLength(1));
    sockets[0].write('{"a":1}\n');
    await soon(() => expect(place.rows('out.jsonl')).toEqual([{ a: 1 }]));
  },
  'Places of an address with `{COLUMN}`': async (most) => {
    const input = lines('in.csv', 'a,b\n', most + 1, (at) => `v${at},1`);
    await accepted(copy(input, 'out/{a}.jsonl'));
    expect(readdirSync(path('out'))).toHaveLength(most + 1);
    expect(jsonLinesIn(path('out', '_others.jsonl'))).toMatchObject([{ a: `v${most}` }]);
    const steps = [
      { name: 'a', kind: 'read', from: input },
      { name: 'b', kind: 'write', to: 'parts/{a}.csv' },
    ];
    await refused(['run', pipeline(...steps)], most);
  },
});

tryLimits('Kafka', {
  'A batch unpacked': (most) => {
    const batch = Buffer.concat([...Array(most / 2 ** 20).fill(gzipSync(Buffer.alloc(2 ** 20))), gzipSync('a')]);
    expect(() => decompress(1, batch)).toThrow(`over ${most / 2 ** 20} MiB`);
  },
});
