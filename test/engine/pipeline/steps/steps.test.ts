import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOptions } from '../../../../engine/options.ts';
import { previewStep, runPipeline } from '../../../../engine/pipeline/run-pipeline.ts';
import { stepKinds } from '../../../../engine/pipeline/steps/list.ts';
import { toRows } from '../../../../engine/table/table.ts';
import { pipelineFolder, read, step } from '../../../support/pipelines.ts';

const { write, path, run, source } = pipelineFolder();
write('id,city,amount\n3,Oslo,30\n1,Rome,10\n2,,20\n4,Oslo,\n', 'sales.csv');
write('town,id,land\nRome,7,IT\nOslo,8,NO\nLima,9,PE\nOslo,6,US\n', 'towns.csv');
write('bread,butter\nbread,butter,milk\nmilk\ntea,milk,bread,butter\n', 'baskets.csv');
const [sales, towns] = [read('sales', 'sales.csv'), read('towns', 'towns.csv')];
const values = (rows) => rows.map(Object.values);

test('every kind has a name of its own, and fields that a form can show', () => {
  expect(new Set(stepKinds.map(({ kind }) => kind)).size).toBe(stepKinds.length);
  for (const { fields } of stepKinds) {
    for (const spec of describeOptions(fields)) expect(spec.title && spec.description).toBeTruthy();
  }
});

test('filter keeps the rows that meet its condition, in order', async () => {
  const { big } = await run([
    sales,
    step('big', 'filter', { where: ['amount >= 10 -- not the missing one', 'AND id < 4'] }),
  ]);
  expect(big.map(({ id }) => id)).toEqual([3, 1, 2]);
});

test('derive replaces a column in its place, and each may use those before it', async () => {
  const columns = ['amount = coalesce(amount, 0) * 2', 'is big = amount = 60', '"a=b" = "is big" OR id = 1'];
  const { more } = await run([sales, step('more', 'derive', { columns })]);
  expect(Object.entries(more[1])).toEqual(
    Object.entries({ id: 1, city: 'Rome', amount: 20, 'is big': false, 'a=b': true }),
  );
});

test.each([
  ['inner', '3 Oslo 8,3 Oslo 6,1 Rome 7,4 Oslo 8,4 Oslo 6'],
  ['left', '3 Oslo 8,3 Oslo 6,1 Rome 7,2  ,4 Oslo 8,4 Oslo 6'],
  ['right', '3 Oslo 8,3 Oslo 6,1 Rome 7,4 Oslo 8,4 Oslo 6, Lima 9'],
  ['full', '3 Oslo 8,3 Oslo 6,1 Rome 7,2  ,4 Oslo 8,4 Oslo 6, Lima 9'],
  ['semi', '3 Oslo ,1 Rome ,4 Oslo '],
  ['anti', '2  '],
])('a %s join follows the order of its input, then of the other table', async (type, expected) => {
  const { both } = await run([towns, sales, step('both', 'join', { with: 'towns', on: 'city = town', type })]);
  expect(both.map((row) => [row.id, row.city, row.towns_id].join(' ')).join()).toBe(expected);
});

test('a join refuses an unknown key, and keys of different types', async () => {
  const joined = (on) => run([towns, sales, step('both', 'join', { with: 'towns', on })]);
  await expect(joined('citi = town')).rejects.toThrow('Step both: sales has no column "citi". Did you mean "city"?');
  await expect(joined('id = town')).rejects.toThrow('"id" of sales holds numbers, but "town" of towns holds text');
});

test.each([1, 3])(
  'row order survives windows, subqueries and joins over many row groups, on %i threads',
  async (threads) => {
    const { wrong } = await run(
      [
        step('few', 'sql', { query: 'SELECT range AS key FROM range(1000) ORDER BY key DESC' }),
        step('many', 'sql', { inputs: [], query: 'SELECT range AS n, range * 7919 % 1000 AS key FROM range(300000)' }),
        step('ranked', 'derive', { columns: 'rank = rank() OVER (PARTITION BY key ORDER BY n DESC)' }),
        step('all', 'filter', { where: 'key IN (SELECT key FROM input)' }),
        step('joined', 'join', { with: 'few', on: 'key' }),
        step('wrong', 'sql', {
          query:
            'SELECT count(*) AS rows, count_if(n <> place) AS moved FROM (SELECT n, row_number() OVER () - 1 AS place FROM joined)',
        }),
      ],
      { threads },
    );
    expect(wrong).toEqual([{ rows: 300000, moved: 0 }]);
  },
);

test('an analysis reads baskets straight from a read step, and SQL names its tables', async () => {
  const tables = await run([
    read('baskets', 'baskets.csv', { as: 'baskets' }),
    step('found', 'rules'),
    step('sets', 'itemsets', { input: 'baskets', options: { kind: 'maximal', minCount: 3 } }),
    step('sizes', 'sql', {
      inputs: ['found.rules', 'top = sets'],
      query: 'WITH one AS (FROM rules) SELECT (SELECT count(*) FROM one) AS rules, count(*) AS sets FROM top',
    }),
  ]);
  expect(tables['found.rules']).toContainEqual(expect.objectContaining({ if: ['bread'], then: 'butter', count: 3 }));
  expect(tables.sizes).toEqual([{ rules: 5, sets: 2 }]);
});

test('rules to apply come from a step or from a file alike', async () => {
  const mined = [read('baskets', 'baskets.csv', { as: 'baskets' }), step('rules', 'rules')];
  const applied = (rules) => step('tried', 'apply', { input: 'baskets', options: { rules } });
  const first = await run([...mined, step('save', 'write', { to: 'rules.csv' }), applied('rules')]);
  const second = await run([...mined, applied('rules.csv')]);
  expect(first['tried.rules']).toHaveLength(5);
  expect(second['tried.rules']).toEqual(first['tried.rules']);
});

test('a parameter reaches SQL as a value, whatever it holds', async () => {
  const query = `SELECT $p AS plain, '$p' AS quoted, $$ $p' $$ AS dollars, E'\\'$p' AS "$p" /* /* */ $q ' */, 5-$n AS n`;
  const parts = fc.constantFrom("'", '\\', '$$', '--', '/*', ')', ';', '\n', '${p}', '$p', '\u00a0', 'é', "') OR ('");
  await fc.assert(
    fc.asyncProperty(fc.array(parts, { maxLength: 8 }), async (chosen) => {
      const p = `a${chosen.join('')}`;
      const declared = { p: { type: 'text' }, n: { type: 'integer', default: -2 } };
      const { one } = await run([step('one', 'sql', { query })], { declared, set: { p } });
      expect(values(one)).toEqual([[p, '$p', " $p' ", "'$p", 7]]);
    }),
    { numRuns: 15 },
  );
});

test('parameters fill paths and options, and folders are made', async () => {
  const declared = { name: { type: 'text', default: 'x' }, least: { type: 'integer', default: 1 } };
  const steps = [
    read('baskets', 'baskets.csv', { as: 'baskets' }),
    step('found', 'rules', { options: { minCount: '${least}' } }),
    step('save', 'write', { to: 'out\\deep/${name}-$${name}.json' }),
    step('model', 'write', { to: 'out/model.pmml' }),
  ];
  await run(steps, { declared, set: { name: 'three', least: '3' } });
  expect(JSON.parse(readFileSync(path('out/deep/three-${name}.json'), 'utf8'))).toHaveLength(2);
  expect(readFileSync(path('out/model.pmml'), 'utf8')).toContain('<PMML');
});

test('a glob is relative to a folder whose own name looks like one', async () => {
  mkdirSync(path('data [old]'));
  write('a,b\n1,x\n', 'data [old]/1.csv');
  write('a,b\n2,y\n', 'data [old]/2.csv');
  const { tables } = await runPipeline({ source: { ...source([read('all', '*.csv')]), folder: path('data [old]') } });
  expect(values(toRows(tables.all))).toEqual([
    [1, 'x'],
    [2, 'y'],
  ]);
});

test('nothing is written when a later step fails, and the error names that step', async () => {
  const save = step('save', 'write', { to: 'early.csv' });
  await expect(run([sales, save, step('bad', 'filter', { where: 'nothing > 1' })])).rejects.toThrow(
    /^Step bad: .*nothing/,
  );
  write('a,b\n1,2\n3,"4\n', 'torn.csv');
  const torn = [read('torn', 'torn.csv'), step('copy', 'write', { to: 'copy.csv' })];
  await expect(run([sales, save, ...torn])).rejects.toThrow(/^Step torn: .*torn\.csv/);
  expect(existsSync(path('early.csv'))).toBe(false);
});

test("an analysis's error names the step that fed it, and no temporary file", async () => {
  const steps = [
    sales,
    step('some', 'filter', { where: 'true' }),
    step('found', 'rules', { options: { ignore: 'nope' } }),
  ];
  const { message } = await run(steps).catch((error) => error);
  expect(message).toMatch(/^Step found: .*nope/);
  expect(message).not.toContain('.parquet');
});

test('errors speak of keys and not flags, and quote no SQL that the user did not write', async () => {
  await expect(run([sales, step('found', 'rules', { options: { cover: true } })])).rejects.toThrow('with "target".');
  const { message } = await run([sales, step('some', 'filter', { where: 'amont > 1' })]).catch((error) => error);
  expect(message).toMatch(/^Step some: .*"amont".*"amount".*$/);
  expect(message).not.toContain('row_number');
});

test('an expression cannot read a file', async () => {
  const where = `id IN (SELECT id FROM '${path('towns.csv')}')`;
  await expect(run([sales, step('peek', 'filter', { where })])).rejects.toThrow('reads only its inputs');
});

test('a preview runs only what its step needs, and passes over unfinished steps after it', async () => {
  const draft = source([
    sales,
    step('fails', 'filter', { where: "error('ran')" }),
    step('big', 'filter', { input: 'sales', where: 'amount > 5' }),
    step('next', 'filter'),
  ]);
  const { table, whole } = await previewStep({ source: draft, step: 'big', rows: 2 });
  expect([toRows(table).map(({ id }) => id), whole]).toEqual([[3, 1], false]);
  await expect(previewStep({ source: draft, step: 'next' })).rejects.toThrow('Step next, "where": It is missing');
});

test.each([
  ['types', '1.10,a\n1.1,b\n', { types: ['key=text'] }, ['key=1.1', 'key=1.10']],
  ['missing', '?,a\nx,b\nzz,c\n', { missing: ['zz'] }, ['key=?', 'key=x']],
])('a filter that keeps every row does not undo the %s of the read step', async (name, rows, options, items) => {
  write(`key,ok\n${rows.repeat(20)}`, `${name}.csv`);
  const input = step('input', 'read', { from: `${name}.csv`, options });
  const mine = step('found', 'rules', { options: { target: 'ok' } });
  const { 'found.rules': found } = await run([input, step('all', 'filter', { where: 'true' }), mine]);
  expect(found.flatMap((rule) => Object.values(rule)[0]).sort()).toEqual(items);
  expect(found).toEqual((await run([input, mine]))['found.rules']);
});
