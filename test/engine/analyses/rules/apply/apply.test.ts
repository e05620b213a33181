import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../../engine/errors.ts';
import { encoded } from '../../../../support/encoded.ts';
import { adit } from '../../../../support/cli.ts';
import { scratchFolder } from '../../../../support/files.ts';
import { AS_TABLE, awkwardTables, fits, itemSets, LOOSELY, quotedCsv, run } from './tables.ts';

const scratch = scratchFolder();
const apply = (rules, data, options = AS_TABLE) =>
  run('apply', scratch.write(data), { rules: scratch.write(rules), ...options });
const column = (rows, name) => rows.map((row) => row[name]);

test('saved rules come back as they were, and decide new rows as a plain loop does', async () => {
  const saving = fc.tuple(fc.constantFrom('csv', 'json'), fc.constantFrom('rules', 'cover'));
  const property = fc.asyncProperty(awkwardTables, saving, async ({ names, rows }, [format, table]) => {
    const [old, fresh] = [rows.filter((_, at) => at % 3 === 0), rows.slice(1)].map((rows) => ({ names, rows }));
    const target = names.at(-1);
    const mined = await run('rules', scratch.write(quotedCsv(old)), { ...AS_TABLE, ...LOOSELY, target });
    const saved = mined.rows[table];
    fc.pre(saved.length > 0);
    const found = (await apply(await encoded(mined.tables[table], format), quotedCsv(fresh))).rows;

    const sets = itemSets(fresh);
    expect(found.rules).toEqual(
      saved.map((rule) => {
        const met = sets.filter((items) => fits(rule, items));
        const count = met.filter((items) => items.has(rule.then)).length;
        const confidence = met.length > 0 ? count / met.length : null;
        return {
          if: rule.if,
          then: rule.then,
          count,
          covered: met.length,
          confidence,
          saved_confidence: rule.confidence,
        };
      }),
    );
    const predictions = sets.map((items, at) => {
      const rule = saved.findIndex((rule) => fits(rule, items));
      const actual = fresh.rows[at].at(-1);
      const predicted = saved[rule]?.then.slice(target.length + 1) ?? null;
      return { row: at + 1, actual: actual === '?' ? null : actual, predicted, rule: rule + 1 || null };
    });
    expect(found.predictions).toEqual(predictions);

    const labelled = predictions.filter(({ actual }) => actual !== null);
    const correct = labelled.filter(({ actual, predicted }) => actual === predicted).length;
    const covered = predictions.filter(({ rule }) => rule).length;
    expect(found.summary).toMatchObject([{ rows: sets.length, labelled: labelled.length, covered, correct }]);
    const pairs = (rows) =>
      rows.flatMap(({ actual, predicted, count = 1 }) => Array(count).fill(`${actual}→${predicted}`));
    expect(pairs(found.confusion).sort()).toEqual(pairs(labelled).sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test('the summary sets accuracy beside coverage and the baseline', async () => {
  const { rows, summary } = await apply('if,then\na = x,t=p\na=y,t=e\n', 'a,t\nx,p\nx,e\ny,e\nnew,e\ny,?\n');
  expect(rows.summary).toEqual([
    {
      rows: 5,
      labelled: 4,
      covered: 4,
      correct: 2,
      coverage: 0.8,
      covered_accuracy: 2 / 3,
      accuracy: 0.5,
      baseline: 0.75,
      majority: 'e',
    },
  ]);
  expect(summary).toBe(
    '2 rules on 5 rows: coverage 80.0 %, accuracy 50.0 % (66.7 % on covered rows) against a baseline of 75.0 %.',
  );
});

test('bins keep their saved bounds, may overlap, and never match a missing cell', async () => {
  const rules = 'if,then\nage=under 20,pay=under 5\nage=10 to under 35,pay=5 to under 9\n,pay=5 to under 9\n';
  const { rows } = await apply(rules, 'age,pay\n19.99,1\n20,5\n35,9\nNA,8\n-3,4\n');
  expect(column(rows.rules, 'covered')).toEqual([2, 2, 5]);
  expect(column(rows.predictions, 'rule')).toEqual([1, 2, 3, 3, 1]);
  expect(column(rows.predictions, 'actual')).toEqual(['under 5', '5 to under 9', 'other', '5 to under 9', 'under 5']);
});

test('new rows with many different numbers are not binned afresh', async () => {
  const data = `age,t\n${Array.from({ length: 200 }, (_, age) => `${age},a\n`).join('')}`;
  const { rows, said } = await apply('if,then\nage=7 to under 18,t=a\nage=3,t=a\n', data);
  expect(column(rows.rules, 'count')).toEqual([11, 1]);
  expect(said).not.toContain('identifier');
});

test('a value matches though its column is of another type in the new file', async () => {
  const { rows } = await apply(
    'if,then\nn=2.0,t=a\ns=1,t=a\nb=Yes,t=a\nn=02,t=a\n',
    'n,s,b,t\n2,1.0,YES,a\n3,oops,no,a\n',
  );
  expect(column(rows.rules, 'count')).toEqual([1, 1, 1, 0]);
});

test('rows without the target still get predictions', async () => {
  const { rows, summary } = await apply('if,then\na=x,t=<=5\n', 'a,b\nx,1\ny,1\n');
  expect(rows.rules).toMatchObject([{ covered: 1, count: null, confidence: null }]);
  expect(column(rows.predictions, 'predicted')).toEqual(['<=5', null]);
  expect(summary).toContain('no labels');
});

test('rules about several columns need --target for predictions', async () => {
  const [rules, data] = ['if,then\nt=p,a=x\na=x,t=p\n', 'a,t\nx,p\ny,p\n'];
  const unpicked = await apply(rules, data);
  expect(Object.keys(unpicked.tables)).toEqual(['rules']);
  expect(unpicked.said).toContain('--target');
  expect(column((await apply(rules, data, { ...AS_TABLE, target: 't' })).rows.predictions, 'rule')).toEqual([2, null]);
});

test('in baskets, the item is predicted absent where no rule fits', async () => {
  const { rows } = await apply('if,then\nbread & jam,milk\n', 'bread,jam,milk\nbread,jam\nmilk\ntea\n', {
    as: 'baskets',
  });
  expect(rows.predictions.map(({ actual, predicted }) => `${actual}: ${predicted}`)).toEqual([
    'milk: milk',
    'not milk: milk',
    'milk: not milk',
    'not milk: not milk',
  ]);
});

test('quantities match under --nonzero, and draw a warning without it', async () => {
  const [rules, data] = ['if,then\na=1,b=1\n', 'a,b\n1,1\n7,2\n0,0\n'];
  expect((await apply(rules, data, { ...AS_TABLE, nonzero: true })).rows.rules).toMatchObject([{ count: 2 }]);
  expect((await apply(rules, data)).said).toContain('--nonzero');
});

test.each([
  ['if,then\ngone=1,t=p\n', 'has no column "gone"'],
  ['if,then\nmilk,t=p\n', '--as baskets'],
  ['if,then\na=b=c,t=p\n', 'could belong to any of the columns "a", "a=b"'],
  ['if,then\na=x,n=under 5\na=x,n=under 9\n', 'overlap'],
  ['when,then\na=x,t=p\n', 'line 1: a file of rules needs the columns'],
  ['if,then\na=x,t=p\na=x,a=y,t=p\n', 'line 3: the header has 2 cells'],
  ['if,then\n"""a=x",t=p\n', 'line 2: "if" is not a list'],
  ['if,then,confidence\na=x,t=p,high\n', 'line 2: the confidence is "high"'],
  ['[{"if":["a=x"]}]', 'rule 1: "then" is not an item'],
  ['[null]', 'rule 1: "if" is not a list'],
  ['[{', 'not valid JSON'],
  ['{}', 'one array of rules'],
])('refuses %j', async (rules, message) => {
  const error = await apply(rules, 'a,a=b,n,t\nb=c,c,1,p\n').catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test('--out cannot replace the rules', () => {
  const rules = scratch.write('if,then\na=x,t=p\n');
  const { status, stderr } = adit(['apply', scratch.write('a,t\nx,p\n'), '--rules', rules, '--out', rules]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace the input')]);
});

test('NA is a value where a rule names it, whatever the other new rows hold', async () => {
  const { rows } = await apply('if,then\nsize=1,y=a\nsize=NA,y=c\n', 'size,y\n1,a\nNA,c\n');
  expect(column(rows.predictions, 'predicted')).toEqual(['a', 'c']);
});

test.each([
  ['if,then\na=x,t=p\n', 'a,t\nx,p\ny,e\n', AS_TABLE, 'pass --target "t=p"'],
  ['if,then\nage=under 30,t=p\nage=30 or more,t=e\n', 'age,t\n20y,p\n41,e\n', AS_TABLE, 'no bin fits "age=20y"'],
  ['if,then\nbutter,milk\n', 'butter,jam\njam\n', { as: 'baskets' }, 'No basket holds "milk"'],
])('a misleading accuracy comes with a warning %#', (rules, data, { as }, warning) => {
  const flags = ['--rules', scratch.write(rules), '--as', as, ...(as === 'table' ? ['--header'] : [])];
  expect(adit(['apply', scratch.write(data), ...flags]).stderr).toContain(warning);
});
