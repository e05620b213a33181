import { expect, test } from 'vitest';
import { adit } from '../../support/cli.ts';
import { scratchFolder } from '../../support/files.ts';

const scratch = scratchFolder();
const input = scratch.write('a,b\n1,1\n0,1\n0,0\n1,0\n1,1\n');
const compare = (...args) => adit(['compare', 'rules', ...args]);

test('prints one row a configuration, and the verdict on standard error', () => {
  const { status, stdout, stderr } = compare(input, '--threads=2', '--runs=1', '--baseline', '--format=json');
  expect(status).toBe(0);
  const rows = JSON.parse(stdout);
  expect(rows.map(({ threads }) => threads)).toEqual([1, 2, 1]);
  expect(rows[0].speedup).toBe(1);
  for (const name of ['wall_ms', 'startup_ms', 'load_ms', 'compute_ms', 'peak_rss_mb']) {
    expect(rows[1][name]).toBeGreaterThan(0);
  }
  expect(stderr).toMatch(/the results are equal\.\n$/);
});

test("takes the analysis's options, and prints the table asked for", () => {
  const runs = (...args) => JSON.parse(compare(input, '--threads=1', '--table=runs', '--format=json', ...args).stdout);
  const exact = runs('--runs=2');
  expect(exact.map(({ run }) => run)).toEqual([1, 2]);
  expect(runs('--runs=1', '--min-confidence=0.6')[0].digest).not.toBe(exact[0].digest);
});

test.each([
  [[scratch.write('a,b\n1,0\n1\n')], /line 3/],
  [[input, '--runs', '0'], /--runs cannot be 0/],
  [[input, '--table', 'rules'], /configurations, runs, timeline/],
])('bad input exits with 2: %#', (args, message) => {
  expect(compare(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
