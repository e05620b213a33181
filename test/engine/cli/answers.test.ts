import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { adit } from '../../support/cli.ts';
import { hasShared, shared } from '../../support/files.ts';

const answers = hasShared ? JSON.parse(readFileSync(shared('expected/answers.json'), 'utf8')) : [];
const linesOf = (text) => text.trim().split(/\r?\n/);

describe.skipIf(!hasShared)('the known answers on public data', () => {
  test('are there to be checked', () => expect(answers.length).toBeGreaterThan(0));

  for (const { args, rows, countSum, file } of answers) {
    test(args, () => {
      const [one, ...others] = ['1', '2', '5'].map((threads) =>
        adit([...args.split(' '), '--format', 'csv', '--threads', threads], { cwd: shared('data') }),
      );
      expect(one.status, one.stderr).toBe(0);
      for (const other of others) expect(other.stdout === one.stdout, 'the same on any threads').toBe(true);

      const [header, ...cells] = linesOf(one.stdout).map((line) => line.split(','));
      expect(cells).toHaveLength(rows);
      if (countSum) expect(cells.reduce((sum, row) => sum + Number(row[header.indexOf('count')]), 0)).toBe(countSum);
      if (!file) return;
      const [names, ...expected] = linesOf(readFileSync(shared('expected', file), 'utf8'));
      expect(
        cells.map((row) =>
          names
            .split(',')
            .map((name) => row[header.indexOf(name)])
            .join(','),
        ),
      ).toEqual(expected);
    });
  }
});
