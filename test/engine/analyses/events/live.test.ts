import { appendFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { explainDecision } from '../../../../engine/analyses/events/history/history.ts';
import { readKeptTables, readLiveRouting } from '../../../../engine/analyses/events/history/of-stream.ts';
import { threadWork } from '../../../../engine/pipeline/job-thread-work.ts';
import { movePipeline } from '../../../../engine/pipeline/move-pipeline.ts';
import { checkPipeline } from '../../../../engine/pipeline/plan/check.ts';
import { readStreamTable } from '../../../../engine/stream/tables.ts';
import { readParquet } from '../../../../engine/table/duck/duck.ts';
import { collect } from '../../../../engine/table/collect.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { analyse, inlineContext } from '../../../support/analysis.ts';
import { amountTable, decisionTable, modelCommand } from '../../../support/events.ts';
import { listen, send, streamPlaces } from '../../../support/streams.ts';

const newPlace = streamPlaces();
const routed = (options) => ({ name: 'routed', kind: 'events', options });
const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

function started(files, options, more = []) {
  const place = newPlace();
  const write = (name, text) => writeFileSync(place.path(name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const steps = [listen('in.csv', { commitEvery: '10ms' }), routed(options), send('out.jsonl'), ...more];
  const notes = [];
  const start = () => {
    const run = place.start(steps, { onNote: ({ message }) => notes.push(message) });
    onTestFinished(() => run.stop());
    return run;
  };
  return {
    ...{ ...place, write, start, run: start() },
    hears: (text) => soon(() => expect(notes.splice(0).join('\n')).toMatch(text)),
    async decide(line) {
      const before = place.rows('out.jsonl').length;
      appendFileSync(place.path('in.csv'), `${line}\n`);
      return soon(() => place.rows('out.jsonl')[before].route);
    },
  };
}

test('a JSON event is not let through because one of several accounts is misspelt', async () => {
  const place = newPlace();
  writeFileSync(place.path('in.jsonl'), '{"payer":"A","payee_iban":"B"}\n{"payer":"A"}\n');
  writeFileSync(place.path('list.csv'), 'B,true\n');
  const options = { blacklist: 'list.csv', account: ['payer', 'payee_ibna'] };
  await place.run([listen('in.jsonl', { follow: false }), routed(options), send('out.jsonl')]);
  expect(place.dead()).toMatchObject([{ reason: expect.stringContaining('Did you mean "payee_iban"?') }]);
  expect(place.rows('out.jsonl')).toHaveLength(1);
});

test('a saved table takes effect, a broken one does not, even after a restart, and each decision keeps its own', async () => {
  const files = { 'in.csv': 'id,amount\n', 'rules.csv': amountTable(100) };
  const stream = started(files, { rules: 'rules.csv' }, [send('out.csv', { name: 'fixed' })]);
  expect(await stream.decide('1,50.00')).toBe('accepted');
  await stream.hears('is in force');

  stream.write(
    '~$rules.tmp',
    decisionTable(['e: Event|amount >= $param'], ['Route', 'Fee'], [['Less', 10, 'large', 2]]),
  );
  renameSync(stream.path('~$rules.tmp'), stream.path('rules.csv'));
  await stream.hears('is in force');
  expect(await stream.decide('2,50.00')).toBe('large');
  await stream.hears('out.csv has no column "fee"');

  stream.write('rules.csv', amountTable('1 +'));
  await stream.hears(/rules\.csv, cell B6: .* stay in force/);
  stream.write('rules.csv', amountTable(1000).replace('amount >=', 'amuont >='));
  await stream.hears(/no field "amuont".* stay in force/);
  await stream.run.stop();
  const again = stream.start();
  expect(await stream.decide('3,50.00')).toBe('large');
  await again.stop();

  expect(stream.rows('out.jsonl')[2]).toMatchObject({ id: '3', amount: '50.00', rule: 'Less', fee: '2' });
  const { counts, table, recent } = await readLiveRouting(stream.path('state'));
  expect(counts).toEqual([
    { route: 'large', rule: 'Less', count: 2 },
    { route: 'accepted', rule: null, count: 1 },
  ]);
  expect(table.problem).toContain('amuont');
  const history = {
    decisions: recent,
    tables: await readKeptTables(
      stream.path('state'),
      recent.map(({ version }) => version),
    ),
  };
  const explained = [...history.decisions].map((decision) => explainDecision(decision, history));
  expect(
    explained.map(
      ({
        isFaithful,
        rules: [
          {
            conditions: [{ text, holds }],
          },
        ],
      }) => [isFaithful, text, holds],
    ),
  ).toEqual([
    [true, 'amount >= 100', false],
    [true, 'amount >= 10', true],
    [true, 'amount >= 10', true],
  ]);
});

test('the blacklist and a lookup stay current, and a bad change leaves them as they were', async () => {
  const stream = started(
    {
      'in.csv': 'iban,client\n',
      'list.csv': 'A1,false\n',
      'clients.csv': 'id,age\n7,20\n',
      'rules.csv': decisionTable(['c: Client|age >= $param'], ['Route'], [['Old', 60, 'senior']]),
    },
    { rules: 'rules.csv', blacklist: 'list.csv', account: 'iban', lookup: 'client=clients.csv:id=client' },
  );
  expect(await stream.decide('A1,7')).toBe('accepted');
  stream.write('clients.csv', 'id,age\n7,70\n');
  appendFileSync(stream.path('list.csv'), 'B2,true\n');
  await soon(async () =>
    expect([await stream.decide('A1,7'), await stream.decide('b 2,7')]).toEqual(['senior', 'blocked']),
  );
  appendFileSync(stream.path('list.csv'), 'B2,fals\n');
  await stream.hears(/list\.csv, row 3: The flag "fals" .* the blacklist stays as it was/);
  expect(await stream.decide('B2,7')).toBe('blocked');
});

test('each route has its file, whatever the rules call it, and card numbers are whole only there', async () => {
  const place = newPlace();
  const write = (text, name) => (writeFileSync(place.path(name), text), name);
  const CARD = '4111111111111111';
  write(decisionTable(['e: Event|amount >= $param'], ['Route'], [['Large', 100, '../up']]), 'rules.csv');
  write('X1,true\n', 'list.csv');
  const events = [
    { iban: 'A', pan: CARD, amount: 5 },
    { iban: 'X1', note: 'late field' },
    { pan: CARD },
    { iban: 'A', amount: 500 },
  ];
  write(events.map((event) => JSON.stringify(event)).join('\n'), 'in.jsonl');
  const score = modelCommand(write, '(batch) => batch.map(() => 1)');
  const shown = [];
  await place.run(
    [
      listen('in.jsonl', { follow: false }),
      routed({ rules: 'rules.csv', blacklist: 'list.csv', account: 'iban', score }),
      send('out/{route}.jsonl'),
      send('some.jsonl', { name: 'some', only: ['blocked', '../up'] }),
      send('workspace', { name: 'kept' }),
    ],
    { onRows: (_, { rows }) => shown.push(...rows) },
  );
  expect(readdirSync(place.path('out')).sort()).toEqual([
    'accepted.jsonl',
    'blocked.jsonl',
    expect.stringMatching(/^up-\w{8}\.jsonl$/),
  ]);
  expect(place.rows('out/accepted.jsonl')).toMatchObject([{ pan: CARD, amount: 5, score: 1 }]);
  expect(place.rows('some.jsonl')).toMatchObject([{ note: 'late field' }, { amount: 500 }]);
  expect(place.dead()).toMatchObject([
    { reason: expect.stringContaining('none of the accounts'), text: '{"pan":"411111******1111"}' },
  ]);
  const { parquet } = await readStreamTable(place.path('state'), 'decisions');
  const stored = toRows(await collect(await readParquet(parquet, inlineContext())));
  for (const seen of [shown, stored, await readLiveRouting(place.path('state'))]) {
    expect(JSON.stringify(seen)).toContain('411111******1111');
    expect(JSON.stringify(seen)).not.toContain(CARD);
  }
});

test('in a pipeline a command and a server need consent, even for a preview, and paths go with its folder', async () => {
  const place = newPlace();
  for (const name of ['in.csv', 'c.csv']) writeFileSync(place.path(name), 'id\n1\n');
  const options = { score: 'python3 model.py', lookup: ['c=c.csv:id', 'k=kafka://127.0.0.1:9/cards:id'] };
  const { source } = place.request([{ name: 'data', kind: 'read', from: 'in.csv' }, routed(options)]);
  const { effects, problems } = await checkPipeline(source);
  expect(problems).toEqual([]);
  expect(effects.filter(({ step }) => step === 'routed')).toMatchObject([
    { kind: 'command', target: 'python3 model.py', detail: `In ${place.folder}` },
    { kind: 'server', target: 'kafka://127.0.0.1:9/cards' },
    { kind: 'read', target: expect.stringMatching(/c\.csv$/) },
  ]);
  await expect(threadWork['step-preview']({ source, step: 'routed' }, {})).rejects.toThrow('agree to it');
  const moved = JSON.parse(await movePipeline(source.text, place.folder, place.path('below')));
  expect(moved.steps[1].options).toMatchObject({ scoreFolder: '..', lookup: ['c=../c.csv:id', options.lookup[1]] });
});

test.each([
  [{}, 'Nothing decides'],
  [{ scoreExpression: '1 +' }, 'ends where a value'],
  [{ scoreExpression: '1', account: ['iban'] }, 'needs'],
  [{ score: 'python3 "model.py' }, 'not closed'],
])('a check of the pipeline refuses the options %j', async (options, words) => {
  const { source } = newPlace().request([listen('in.csv'), routed(options), send('out.jsonl')]);
  expect((await checkPipeline(source)).problems).toMatchObject([{ message: expect.stringContaining(words) }]);
});

test.each([
  ['in.jsonl', '{"id":"1.0","amount":12.50}\n{"id":"b","amount":3}\n{"id":"c","amount":100.00}\n'],
  ['in.csv', 'id,amount\n1.0,12.50\nb,3\nc,100.00\n'],
])('amounts from %s stay numbers, with their trailing zeros', async (name, text) => {
  const place = newPlace();
  writeFileSync(place.path(name), text);
  const sinks = [send('out.jsonl'), send('out.csv', { name: 'csv' }), send('workspace', { name: 'kept' })];
  await place.run([listen(`replay:${name}`), routed({ scoreExpression: 'amount' }), ...sinks]);
  expect(place.text('out.jsonl').match(/(?<="id":).*(?=,"route")/g)).toEqual([
    '"1.0","amount":12.50',
    '"b","amount":3',
    '"c","amount":100.00',
  ]);
  expect(place.text('out.csv').match(/^.*(?=,accepted)/gm)).toEqual(['1.0,12.50', 'b,3', 'c,100.00']);
});

test('no row passes while one of its account columns is misspelt', async () => {
  const files = { 'in.csv': 'creditor,debtor\nA,X1\n', 'list.csv': 'X1,true\n' };
  const stream = started(files, { blacklist: 'list.csv', account: ['creditor', 'debitor'] });
  await soon(() => expect(stream.dead()).toMatchObject([{ reason: expect.stringContaining('accounts "debitor"') }]));
  expect(stream.rows('out.jsonl')).toEqual([]);
});

test('an amount that is no number gives a warning', async () => {
  const stream = started({ 'in.csv': 'id,amount\n', 'rules.csv': amountTable(100) }, { rules: 'rules.csv' });
  await stream.decide('1,€2500');
  await stream.hears('need a number in "amount", but an event has "€2500"');
});

test('decimal commas are read as in a batch if the mark is named, and are otherwise refused', async () => {
  const place = newPlace();
  writeFileSync(place.path('rules.csv'), amountTable(100));
  writeFileSync(place.path('in.csv'), 'amount;fee\n2500,5;1\n1.234,50;1\n-0,50;1\n700;0,5\n');
  const decided = async (options) => {
    const steps = [listen('in.csv', { follow: false }), routed({ rules: 'rules.csv', ...options }), send('out.jsonl')];
    await place.run(steps, { fresh: true });
    return place.rows('out.jsonl').map(({ amount, route }) => `${amount} ${route}`);
  };
  expect(await decided({})).toEqual(['700 large']);
  expect(place.dead().map(({ reason }) => reason)).toEqual(Array(3).fill(expect.stringMatching(/"amount".*decimal/)));

  const { decisions } = await analyse('events', place.path('in.csv'), { rules: place.path('rules.csv') });
  const expected = ['2500.5 large', '1234.50 large', '-0.50 accepted', '700 large'];
  expect(decisions.map(({ amount, route }) => `${amount} ${route}`)).toEqual(expected);
  expect(await decided({ decimal: 'comma' })).toEqual(expected);
});

test('a number that may be thousands gives one warning, unless the mark is named', async () => {
  const place = newPlace();
  writeFileSync(place.path('rules.csv'), amountTable(100));
  writeFileSync(place.path('in.csv'), 'amount;fee\n7;1.500\n0.125;1\n2.500;1\n1.234;1\n');
  const warnings = async (options) => {
    const notes = [];
    const steps = [listen('in.csv', { follow: false }), routed({ rules: 'rules.csv', ...options }), send('out.jsonl')];
    await place.run(steps, { fresh: true, onNote: ({ level, message }) => level === 'warning' && notes.push(message) });
    return notes;
  };
  expect(await warnings({})).toEqual([expect.stringContaining('"2.500" in "amount" is taken as a fraction')]);
  expect(await warnings({ decimal: 'point' })).toEqual([]);
});
