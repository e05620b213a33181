import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { basketItems } from '../../engine/analyses/rules/items/basket-items.ts';
import { itemsetOptions, mineItemsets } from '../../engine/analyses/rules/itemsets/mine-itemsets.ts';
import { mineRules } from '../../engine/analyses/rules/mine-rules.ts';
import { ruleOptions } from '../../engine/analyses/rules/rule-options.ts';
import { chooseRunner } from '../../engine/run/choose-runner.ts';
import { RunContext } from '../../engine/run/context.ts';
import { encodeBaskets } from '../../engine/table/baskets/general-baskets.ts';
import { joinBaskets } from '../../engine/table/baskets/join-baskets.ts';
import { cellAt } from '../../engine/table/table.ts';
import { pythonWith } from '../support/python.ts';
import { binaryTable, cachedInput, compareAdit, peer, sharedData, median, timeAdit } from './measure.ts';
import { ms, report } from './report.ts';

const PATIENCE_MS = 45_000;

const cellsOf = (path, separator) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(separator)
        .map((cell) => cell.trim()),
    );

const chess = () => cellsOf(sharedData('chess.dat'), ' ');
const groceries = () => cellsOf(sharedData('groceries.csv'), ',');

function mushrooms() {
  const [names, ...cells] = cellsOf(sharedData('mushrooms.csv'), ',');
  return cells.map((row) => row.map((cell, at) => `${names[at]}=${cell}`));
}

async function generated() {
  const [names, ...bits] = cellsOf(await binaryTable(200_000, 200), ',');
  return bits.map((row) => names.filter((_, at) => row[at] === '1'));
}

const allRules = (minCount, minConfidence) => ({ minCount, minConfidence, maxConditions: 99, all: true });

const WORKLOADS = [
  ['groceries rules', groceries, allRules(10, 0.5)],
  ['chess maximal', chess, { kind: 'maximal', minCount: 1279 }],
  ['mushrooms closed', mushrooms, { kind: 'closed', minCount: 82 }],
  ['chess closed', chess, { kind: 'closed', minCount: 1598 }],
  ['mushroom rules', mushrooms, allRules(1625, 0.9)],
  ['generated triples', generated, { kind: 'frequent', minCount: 2000, maxSize: 3 }],
];

/** From arrays of strings to one array a result, holding arrays of strings and numbers, as PyFIM gives. */
async function mine(rows, options, runner) {
  const context = new RunContext(runner);
  const data = basketItems(joinBaskets([encodeBaskets(rows)], { missing: [] }));
  if (options.kind) {
    const { table } = await mineItemsets(data, itemsetOptions.parse(options), context);
    const [items, count] = table.columns;
    return Array.from({ length: table.rowCount }, (_, row) => [cellAt(items, row), count.values[row]]);
  }
  const table = await mineRules(data, ruleOptions.parse(options), context);
  const [conditions, then, count, , confidence, lift] = table.columns;
  return Array.from({ length: table.rowCount }, (_, row) => [
    cellAt(conditions, row),
    cellAt(then, row),
    count.values[row],
    confidence.values[row],
    lift.values[row],
  ]);
}

/** Like its peers, it is repeated for five seconds. Its threads are started beforehand, as Python and its modules are. */
async function timeMining(rows, options) {
  const runner = chooseRunner(2);
  await runner.start();
  const times = [];
  let answer;
  for (const end = performance.now() + 5000; performance.now() < end;) {
    const began = performance.now();
    const results = await mine(rows, options, runner);
    times.push(performance.now() - began);
    answer = { results: results.length, countSum: results.reduce((sum, row) => sum + row[options.kind ? 1 : 2], 0) };
  }
  await runner.close();
  return { ms: median(times), firstMs: times[0], ...answer };
}

/** A peer that runs out of patience is stopped, and its time is then known only to be longer than that. */
async function timePeer(name, path, options, adit) {
  const python = pythonWith(['pyfim', 'mlxtend', 'pandas']);
  const child = spawn(python, [peer('miners.py'), name, path, JSON.stringify(options)], {
    stdio: ['ignore', 'pipe', 2],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  await lines.next();
  const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
  const { value } = await lines.next();
  clearTimeout(timer);
  if (child.killed) return { ms: PATIENCE_MS, shown: `stopped at ${ms(PATIENCE_MS)}` };
  const theirs = JSON.parse(value);
  if (theirs.results !== adit.results || theirs.countSum !== adit.countSum) {
    throw new Error(`${name} disagrees: ${value} against ${JSON.stringify(adit)}`);
  }
  return { ms: theirs.ms, shown: ms(theirs.ms) };
}

export async function benchMiners() {
  const ratios = [];
  for (const [name, read, options] of WORKLOADS) {
    // Both sides parse the same file, and neither is timed for it.
    const path = await cachedInput(`${name}.json`, async (path) => writeFileSync(path, JSON.stringify(await read())));
    const rows = JSON.parse(readFileSync(path, 'utf8'));
    const adit = await timeMining(rows, options);
    const pyfim = await timePeer('pyfim', path, options, adit);
    ratios.push(adit.ms / pyfim.ms);
    report(`${name}, ${adit.results} results: Adit ÷ PyFIM`, ratios.at(-1), {
      from: `${ms(adit.ms)} ÷ ${pyfim.shown}; Adit's first run ${ms(adit.firstMs)}`,
      atMost: 2,
    });

    const mlxtend = await timePeer('mlxtend', path, options, adit);
    // The time of one that was stopped is only a lower bound.
    const atLeast = mlxtend.ms < PATIENCE_MS ? 20 : undefined;
    report(`${name}: mlxtend ÷ Adit`, mlxtend.ms / adit.ms, { from: `${mlxtend.shown} ÷ ${ms(adit.ms)}`, atLeast });
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  report('Geometric mean of Adit ÷ PyFIM', mean, { atMost: 1 });
}

/** Whole commands in fresh processes: searches that last over a second, and sparse data. */
export async function benchSearches() {
  const [chess, table] = [sharedData('chess.dat'), await binaryTable(200_000, 200)];
  const searches = {
    'generated triples': ['itemsets', table, '--ones-only', '--max-size', '3', '--min-count', '2000'],
    'chess maximal at 550': ['itemsets', chess, '--kind', 'maximal', '--min-count', '550'],
    'chess exact rules': ['rules', chess, '--max-conditions', '7', '--min-count', '300'],
  };
  for (const [name, args] of Object.entries(searches)) {
    const [one, two] = compareAdit([...args, '--threads', '2'], 7);
    const from = `${ms(one.compute_ms)} ÷ ${ms(two.compute_ms)}`;
    report(`${name}: one thread ÷ two`, one.compute_ms / two.compute_ms, { from, atLeast: 1.6 });
  }

  const baskets = await cachedInput('baskets-1000000x50000.csv', (path) =>
    timeAdit(['generate', 'baskets', '--rows', '1000000', '--items', '50000', '--out', path]),
  );
  const options = ['--max-conditions', '3', '--min-count', '50', '--min-confidence', '0.3'];
  const { peak_rss_mb, wall_ms } = compareAdit(['rules', baskets, ...options], 3).at(-1);
  report('1,000,000 baskets over 50,000 items: peak memory', peak_rss_mb, {
    unit: ' MB',
    from: `in ${ms(wall_ms)}`,
    atMost: 1000,
  });
}
