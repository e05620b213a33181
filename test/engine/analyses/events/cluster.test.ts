import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runOnCluster } from '../../../../engine/analyses/events/cluster/run.ts';
import { forViewing } from '../../../../engine/pipeline/for-viewing.ts';
import { checkRequest, runAnalysis } from '../../../../engine/pipeline/run-analysis.ts';
import { csv } from '../../../support/analysis.ts';
import { allRows, runOnStandIn, withStandIn } from '../../../support/cluster.ts';
import { amountTable, decisionTable } from '../../../support/events.ts';
import { scratchFolder } from '../../../support/files.ts';

const { write, folder } = scratchFolder();
const hooks = { resultFolder: folder };
const CARD = '4111111111111111';
const requestOf = (text, options) => ({ analysis: 'events', inputs: [write(text)], options, threads: 1 });

async function expectSame(request, shareLines) {
  const [local, remote] = [await runAnalysis(request, hooks), await runOnStandIn(request, shareLines, hooks)];
  const [expected, rows] = [await allRows(local), await allRows(remote)];
  expect(rows).toEqual(expected);
  expect([remote.summary, remote.masking]).toEqual([local.summary, local.masking]);
  return remote;
}

test('every table is that of one thread, with values as they were written, however the events are split', async () => {
  const options = {
    rules: write(
      decisionTable(
        ['e: Event|amount >= $param', 'c: client|age < $param'],
        ['Route', 'Fee'],
        [
          ['Large', 100, '', 'large', 5],
          ['Young', '', 30, 'young', 'none'],
        ],
      ),
    ),
    lookup: [`client=${write(`client_id,age,pan\n1,20,${CARD}\n2,50,\n`)}:client_id`],
    blacklist: write('CZ1,true\nCZ2,false\n'),
    account: ['iban'],
    scoreExpression: 'amount * 2',
    columns: ['amount', 'client_id', 'iban', 'route', 'day'],
  };
  const cells = [
    ['12.50', '100.00', '250.5', '7', ''],
    [1, 2, 3],
    ['CZ1', 'CZ2', 'CZ3'],
    ['1', '2', '007', 'NA'],
    ['2026-01-31', '2026-02-01', ''],
  ];
  const events = fc.array(fc.tuple(...cells.map((some) => fc.constantFrom(...some))), { minLength: 5, maxLength: 12 });
  const property = fc.asyncProperty(events, fc.integer({ min: 2, max: 5 }), async (rows, shareLines) => {
    await expectSame(requestOf(csv(rows), options), shareLines);
  });
  await fc.assert(property, { numRuns: 3 });
});

test('past the limit of different routes, those that came first are still counted exactly', async () => {
  const rules = write('RuleTable T\nCONDITION,ACTION\ne: Event,\nn > $param,e.setRoute(e.getTo());\nn,Route\n0,x\n');
  const lines = Array.from({ length: 10_200 }, (_, row) => [1, `to ${row < 10_190 ? row : 0}`]);
  const { summary, tables } = await expectSame(requestOf(csv([['n', 'to'], ...lines]), { rules }), 3000);
  expect(summary).toContain('190 (others), 11 to 0');
  expect([tables.routes.rowCount, tables.rules.rowCount]).toEqual([10_001, 10_001]);
});

test('card numbers are masked for viewing, and in a fault', async () => {
  const options = { rules: write(amountTable(100)) };
  const found = await runOnStandIn(requestOf(`amount,pan\n1,${CARD}\n200,${CARD}\n`, options), 2, hooks);
  const { decisions } = await allRows(await forViewing(found, hooks));
  expect(decisions.map(({ pan }) => pan)).toEqual(['411111******1111', '411111******1111']);
  const faulty = requestOf(`amount,pan\n1,${CARD}\n`, { ...options, types: ['pan=date'] });
  await expect(runOnStandIn(faulty, 2, hooks)).rejects.toThrow('411111******1111');
});

test('it warns of a row of totals as one thread does, and not of numbers that it keeps as written', async () => {
  const request = requestOf('id,amount\na,1.1\nb,1.10\nc,4\nTotal,6.2\n', { rules: write(amountTable(100)) });
  for (const { notes } of [await runAnalysis(request, hooks), await runOnStandIn(request, 2, hooks)]) {
    const warnings = notes.filter(({ level }) => level === 'warning');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('though it says "Total"') }]);
  }
});

test('a scoring command runs beside each share, and its failure is told', async () => {
  const model = `require('readline').createInterface(process.stdin).on('line', (line) => console.log(line && 2 * JSON.parse(line).amount))`;
  const score = `"${process.execPath}" "${write(model, 'model.cjs')}"`;
  const text = 'amount\n1\n200\n30\n';
  const { decisions } = await allRows(await expectSame(requestOf(text, { score }), 2));
  expect(decisions.map(({ score }) => score)).toEqual([2, 400, 60]);
  const run = (command) => runOnStandIn(requestOf(text, { score: command }), 4, hooks);
  const { notes, failure } = await run(`"${process.execPath}" -e 0`);
  expect(notes.map(({ message }) => message).join()).toMatch(/On an executor: The scoring .*3 events could not/);
  expect(failure).toMatch(/^3 events could not be scored.* ended with status 0/);
  await expect(run('no-such-model')).rejects.toThrow(/^On an executor: .* no-such-model/);
});

test('lookups too large to send are refused with the fix', async () => {
  const request = requestOf('amount\n1\n', { rules: write(amountTable(100)) });
  const run = (cluster, context) => runOnCluster(request.inputs, checkRequest(request).options, cluster, context, 100);
  await expect(withStandIn(2, run)).rejects.toThrow(/at most 100 .* are sent to executors\. Leave out/);
});
