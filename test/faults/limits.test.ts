import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { program } from '../support/cli.ts';
import { act, csvOf, tableRows, when } from '../support/decision-tables.ts';
import { root, scratchFolder } from '../support/files.ts';
import { workbook } from '../support/formats.ts';
import { listen, send, streamPlaces } from '../support/streams.ts';
import { freePort } from '../services/support/processes.ts';
import { times } from './fuzz.ts';

const HEAP_MEGABYTES = 400;
const RESIDENT_MEGABYTES = 700;
const CPU_SECONDS = 10;
const HANG_MS = 120_000;

const scratch = scratchFolder();
const newPlace = streamPlaces();
const events = scratch.write('x\n1\n', 'events.csv');
const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));

function capped(args) {
  const node = [`--max-old-space-size=${HEAP_MEGABYTES}`, '--require', join(import.meta.dirname, 'usage.cjs')];
  const stdio = ['ignore', 'pipe', 'pipe', 'pipe'];
  const { status, output } = spawnSync(process.execPath, [...node, program, ...args], {
    stdio,
    encoding: 'utf8',
    timeout: HANG_MS,
  });
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3] || '{}');
  return { status, said: output[2], megabytes: maxRSS / 1024, seconds: (userCPUTime + systemCPUTime) / 1e6 };
}

/** An input is the arguments that bring it to its reader. The file is removed after its case. */
const file = (name, content) => scratch.write(content, `past-${name}`);
const table = (name, content, ...more) => ['rules', file(name, content), '--as', 'table', ...more];
const rules = (path) => ['events', events, '--header', '--rules', path];
const condition = (snippet, cell) => rules(file('rules.csv', csvOf(tableRows([when(snippet), act()], [[cell, 'r']]))));
const read = { name: 'a', kind: 'read', from: 'events.csv' };
const pipeline = (steps, more) => [
  'run',
  file('pipeline.json', JSON.stringify({ version: 1, steps: [read, ...steps], ...more })),
  '--check',
];
const filter = (where) => ({ name: 'b', kind: 'filter', where });
const text = { type: 'text', default: 'x' };

function hollow(name, start, bytes) {
  const path = file(name, start);
  truncateSync(path, bytes);
  return path;
}

/** Its directory says that a part unpacks to that size. */
function swollenWorkbook(bytes) {
  const zip = workbook({ S: [['a']] });
  zip.writeUInt32LE(bytes, zip.indexOf('PK\x01\x02') + 24);
  return zip;
}

const manual = readFileSync(join(root, 'docs/limits.md'), 'utf8').replace(/\s+/g, ' ');

// What is limited, how the manual states the limit, how the refusal does, and an input just past it.
const CASES = [
  ['columns', /Columns \| 100,000/, '100,000', () => table('a.csv', `${many(100_001, () => 'a')}\n`)],
  ['a cell', /in a cell \| 1,000,000/, '1,000,000', () => table('a.csv', `a,b\n1,2\n${'x'.repeat(1_000_001)},3\n`)],
  [
    'a row',
    /in a row \| 16,000,000/,
    '16,000,000',
    () =>
      table('a.csv', `${many(17, (at) => `c${at}`)}\n${many(17, () => 1)}\n${many(17, () => 'x'.repeat(941_176))}\n`),
  ],
  [
    'a row of separators',
    /in a row \| 16,000,000/,
    '16,000,000',
    () => table('a.csv', `a,b\n1,2\n${','.repeat(16_000_001)}\n`),
  ],
  [
    'a basket',
    /in a row \| 16,000,000/,
    '16,000,000',
    () => ['itemsets', file('a.csv', `a,b\n${'abcdefg,'.repeat(2_000_000)}a\n`), '--as', 'baskets'],
  ],
  [
    'a gzip bomb',
    /500 times/,
    '500 times',
    () => table('a.csv.gz', Buffer.concat(Array(11).fill(gzipSync(Buffer.alloc(1e7, 'a'))))),
  ],
  ['a workbook bomb', /workbook unpacked \| 500 MB/, '500 MB', () => table('a.xlsx', swollenWorkbook(500e6))],
  ['nesting in JSON', /64 levels/, '64 levels', () => table('a.json', `[{"a":${'['.repeat(63)}${']'.repeat(63)}}]`)],
  [
    'a JSON record',
    /JSON record.*16,000,000/,
    '16,000,000',
    () => table('a.json', `[{"a":[${'1234567,'.repeat(2_000_000)}1]}]`),
  ],
  [
    'a cell from JSON',
    /in a cell \| 1,000,000/,
    '1,000,000',
    () => table('a.json', `[{"a":"${'x'.repeat(1_000_001)}"}]`),
  ],
  [
    'an ARFF line',
    /ARFF line \| 16,000,000/,
    '16,000,000',
    () => table('a.arff', `@attribute a real\n@data\n1${' '.repeat(16_000_000)}\n`),
  ],
  [
    'ARFF attributes',
    /Columns \| 100,000/,
    '100,000',
    () => table('a.arff', `${many(100_001, (at) => `@attribute a${at} real\n`).join('')}@data\n`),
  ],
  [
    'a line of a GNSS log',
    /NMEA or RTKLIB.*4,194,304/,
    '4,194,304',
    () => table('a.pos', `%${' '.repeat(4_194_304)}\n`, '--input-format', 'pos'),
  ],
  ['a decision table', /file \| 50 MB/, '50.0 MB', () => rules(hollow('rules.csv', 'RuleTable T\n', 50e6 + 1))],
  [
    'its cells',
    /cells \| 5,000,000/,
    '5,000,000',
    () => rules(file('rules.csv', `RuleTable T\n${`${','.repeat(4999)}\n`.repeat(1000)}`)),
  ],
  [
    'its rules',
    /Its rules \| 100,000/,
    '100,000',
    () =>
      rules(
        file(
          'rules.csv',
          csvOf(
            tableRows(
              [when('x'), act()],
              many(100_001, () => ['1', 'r']),
            ),
          ),
        ),
      ),
  ],
  ['its cell', /rule's cell \| 32,767/, '32,767', () => condition('x', 'a'.repeat(32_768))],
  [
    'a filled snippet',
    /filled in \| 200,000/,
    '200,000',
    () => condition(many(7, () => 'x == "$param"').join('||'), 'a'.repeat(30_000)),
  ],
  [
    'brackets in a rule',
    /32 levels/,
    'limit of 32',
    () => condition('$param', `${'('.repeat(33)}x > 1${')'.repeat(33)}`),
  ],
  [
    'arithmetic',
    /operations in a cell \| 200/,
    'limit of 200',
    () => condition('$param', `x${' + x'.repeat(201)} > 1`),
  ],
  ['a pattern', /pattern \| 1,000/, '1,000', () => condition('x matches "$param"', 'a'.repeat(1001))],
  ['a pipeline', /256 KiB/, '256 KiB', () => pipeline([], { title: 'x'.repeat(256 << 10) })],
  ['its nesting', /nesting \| 8/, 'limit of 8', () => pipeline([[[[[[[[]]]]]]]])],
  ['its steps', /Steps \| 200/, '200', () => pipeline(many(200, (at) => ({ ...read, name: `s${at}` })))],
  [
    'derived columns',
    /`derive` \| 100/,
    '100',
    () => pipeline([{ name: 'b', kind: 'derive', columns: many(101, (at) => `c${at} = 1`) }]),
  ],
  [
    'parameters',
    /Parameters \| 100/,
    '100',
    () => pipeline([], { parameters: Object.fromEntries(many(101, (at) => [`p${at}`, text])) }),
  ],
  [
    'a parameter',
    /parameter \| 4,096/,
    '4,096',
    () => pipeline([], { parameters: { p: { ...text, default: 'x'.repeat(4097) } } }),
  ],
  [
    'uses of parameters',
    /parameters \| 2,000/,
    '2,000',
    () => pipeline([filter(`x IN (${many(2001, () => '$p')})`)], { parameters: { p: text } }),
  ],
  ['brackets in SQL', /SQL \| 100/, 'limit of 100', () => pipeline([filter(`${'('.repeat(101)}x${')'.repeat(101)}`)])],
  [
    'saved rules',
    /500 MB/,
    '500',
    () => ['apply', events, '--rules', hollow('saved.json', '[{"if":[],"then":"x=1"}', 500e6 + 1)],
  ],
  [
    'an import profile',
    /100 kB/,
    '100',
    () => ['experiments', scratch.folder, '--profile', hollow('profile.json', '{}', 100_001)],
  ],
  ['--top', /top` \| 1,000,000/, 'at most 1000000', () => ['rules', events, '--top', '1000001']],
  ['--max-results', /results` \| 30,000,000/, 'at most 30000000', () => ['rules', events, '--max-results', '30000001']],
  ['--bins', /bins` \| 1,000/, 'at most 1000', () => ['rules', events, '--bins', '1001']],
  ['--runs', /compare` \| 1,000/, 'at most 1000', () => ['compare', 'rules', events, '--runs', '1001']],
];

/** These take a second or more each, and are left to a longer hunt. */
const COSTLY = ['a row', 'a basket', 'a JSON record', 'its rules', 'its cells', 'ARFF attributes'];

test.each(CASES.filter(([what]) => times(1) > 1 || !COSTLY.includes(what)))(
  'just past the limit on %s comes a quick refusal, in little memory',
  (_, stated, refusal, make) => {
    const args = make();
    const { status, said, megabytes, seconds } = capped(args);
    for (const path of args.filter((word) => word.includes('past-'))) rmSync(path);
    expect({ status, said }).toEqual({ status: 2, said: expect.stringContaining(refusal) });
    expect(said.length).toBeLessThan(2000);
    expect(megabytes).toBeLessThan(RESIDENT_MEGABYTES);
    expect(seconds).toBeLessThan(CPU_SECONDS);
    expect(stated.test(manual), `the manual states ${stated}`).toBe(true);
  },
);

test.each([
  ['one long word', `${'a'.repeat(500_000)}\n`.repeat(2)],
  ['a title full of spaces', `a${' '.repeat(300_000)}b\n\nc,d\nc\nd,c,e\n`],
])('a file of %s, within the limits, stalls no pattern', (_, content) => {
  const { status, seconds } = capped(['itemsets', scratch.write(content), '--count']);
  expect(status).toBe(0);
  expect(seconds).toBeLessThan(CPU_SECONDS);
});

test('a watched folder with one file too many is refused', async () => {
  const place = newPlace();
  mkdirSync(place.path('in'));
  for (let at = 0; at <= 10_000; at++) writeFileSync(place.path('in', `${at}.jsonl`), '{}');
  await expect(place.run([listen('in', { follow: false }), send('out.jsonl')])).rejects.toThrow(
    'limit of 10,000 files',
  );
});

test('the connection after the 256th is turned away, and the others go on', async () => {
  const [place, port, notes, sockets] = [newPlace(), await freePort(), [], []];
  const run = place.start([listen(`tcp://:${port}`), send('out.jsonl')], {
    onNote: ({ message }) => notes.push(message),
  });
  onTestFinished(() => (sockets.forEach((socket) => socket.destroy()), run.stop()));
  const soon = (check) => vi.waitFor(check, { timeout: HANG_MS });
  const opened = async () => {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    await once(socket, 'connect');
    return socket;
  };
  while (sockets.length <= 256) sockets.push(await soon(opened));
  await soon(() => expect(notes.filter((note) => note.includes('limit of 256'))).toHaveLength(1));
  sockets[0].write('{"a":1}\n');
  await soon(() => expect(place.rows('out.jsonl')).toEqual([{ a: 1 }]));
});
