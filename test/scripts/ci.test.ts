import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratchFolder } from '../support/files.ts';

const scratch = scratchFolder();

test.each([
  ['counts what passed', ['passed', 'passed'], 0, '2 0'],
  ['counts what failed', ['passed', 'failed', 'failed'], 1, '1 2'],
  ['fails a skipped test', ['passed', 'skipped'], 0, '1 1'],
  ['fails a suite that broke outside its tests', ['passed'], 1, '1 1'],
  ['fails a suite with no tests', [], 0, '0 1'],
  ['fails a suite that left no report', undefined, 0, '0 1'],
])("CI's tally %s", (_name, statuses, exitStatus, tally) => {
  const report = statuses
    ? scratch.write(JSON.stringify({ testResults: [{ assertionResults: statuses.map((status) => ({ status })) }] }))
    : scratch.path('absent.json');
  const { stdout } = spawnSync(process.execPath, [join(root, '.ci/tally.js'), report, String(exitStatus)]);
  expect(String(stdout).trim()).toBe(tally);
});
