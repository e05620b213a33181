import { DuckDBInstance } from '@duckdb/node-api';
import { pythonWith } from '../support/python.ts';
import { binaryTable, compareAdit, median, peer, sharedData, sideBySide, timeAdit, timeProcess } from './measure.ts';
import { ms, report } from './report.ts';

/** The load alone, without starting a process or DuckDB, on all cores. */
async function loadWithDuckDb(path) {
  const instance = await DuckDBInstance.create(':memory:');
  const connection = await instance.connect();
  const began = performance.now();
  await connection.run('CREATE TABLE t AS FROM read_csv($1)', [path]);
  const elapsed = performance.now() - began;
  connection.closeSync();
  instance.closeSync();
  return elapsed;
}

/** From the first pair counted to the last rule found. Sorting the rules and their statistics come after. */
function countingMs(timeline, threads) {
  const spans = timeline.filter(
    (span) => span.threads === threads && /^(Counting pairs|Finding rules)$/.test(span.step),
  );
  return Math.max(...spans.map((span) => span.end_ms)) - Math.min(...spans.map((span) => span.start_ms));
}

export async function benchMainJob() {
  const [large, small] = [await binaryTable(1_000_000, 200), await binaryTable(100_000, 200)];
  const rules = (path) => timeAdit(['rules', path, '--format', 'csv']).wallMs;

  const whole = await sideBySide(5, { large: () => rules(large), small: () => rules(small) });
  const { duckdb } = await sideBySide(3, { duckdb: () => loadWithDuckDb(large) });
  report("DuckDB's load ÷ the whole of adit rules", duckdb / whole.large, {
    from: `${ms(duckdb)} ÷ ${ms(whole.large)}`,
    atLeast: 6,
  });
  report('1,000,000 rows ÷ 100,000 rows', whole.large / whole.small, {
    from: `${ms(whole.large)} ÷ ${ms(whole.small)}`,
    atMost: 11,
  });
  const peak = Math.max(...compareAdit(['rules', large], 3).map((row) => row.peak_rss_mb));
  report('Peak memory', peak, { unit: ' MB', atMost: 300 });

  const confident = ['rules', large, '--min-confidence', '0.8', '--threads', '2'];
  const timelines = Array.from({ length: 15 }, () => compareAdit([...confident, '--table', 'timeline'], 1));
  const [one, two] = [1, 2].map((threads) => median(timelines.map((spans) => countingMs(spans, threads))));
  const python = pythonWith(['numpy', 'threadpoolctl']);
  const numpy = JSON.parse(timeProcess(python, [peer('numpy_pairs.py'), large]).stdout);
  report("NumPy's XᵀX ÷ counting, both on one thread", numpy.ms / one, {
    from: `${ms(numpy.ms)} with ${numpy.kernel} kernels ÷ ${ms(one)}`,
    atLeast: 2,
  });
  report('Counting on one thread ÷ on two', one / two, { from: `${ms(one)} ÷ ${ms(two)}`, atLeast: 1.6 });
  const [alone, paired] = compareAdit(confident, 9);
  for (const column of ['compute_ms', 'wall_ms']) {
    const from = `${ms(alone[column])} ÷ ${ms(paired[column])}`;
    report(`${column} on one thread ÷ on two`, alone[column] / paired[column], { from });
  }

  const start = await sideBySide(21, {
    spect: () => rules(sharedData('spect.csv')),
    node: () => timeProcess(process.execPath, ['-e', '0']).wallMs,
  });
  report('adit rules spect.csv ÷ node -e 0', start.spect / start.node, {
    from: `${ms(start.spect)} ÷ ${ms(start.node)}`,
    atMost: 4,
  });
}
