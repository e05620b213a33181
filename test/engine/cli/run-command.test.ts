import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLineOf } from '../../../engine/pipeline/file/command-line.ts';
import { adit, program } from '../../support/cli.ts';
import { root } from '../../support/files.ts';
import { pipelineFolder, read, step } from '../../support/pipelines.ts';

const { write, save, path, folder } = pipelineFolder();
write('id,amount\n1,10\n2,20\n', 'sales.csv');
const steps = [read('sales', 'sales.csv'), step('big', 'filter', { where: 'amount > $least' })];
const declared = { least: { type: 'number', default: 0 } };
const printing = save('printing.json', steps, declared);
const writing = (to) => save(`${to}.json`, [...steps, step('save', 'write', { to })], declared);
const rows = (args, options) => {
  const { stdout, stderr, status } = adit([...args, '--format', 'json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};

test('it prints the last table, or the one asked for', () => {
  expect(rows(['run', printing, '--set', 'least=15'])).toEqual([{ id: 2, amount: 20 }]);
  expect(rows(['run', printing, '--set', 'least=15', '--table', 'sales', '--threads', '1'])).toHaveLength(2);
});

test('it prints nothing when it ends in a write, and --check only lists the effects', () => {
  const checked = adit(['run', writing('big.csv'), '--check']);
  expect(checked.stdout).toMatch(
    /least = 0 \(number\)\n\nFiles it writes:\n.*big\.csv \(step save\)\n\nFiles it reads:\n/,
  );
  expect(existsSync(path('big.csv'))).toBe(false);
  expect(adit(['run', writing('big.csv')])).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('Wrote big to'),
  });
  expect(readFileSync(path('big.csv'), 'utf8')).toContain('2,20');
});

test('it lists each problem on a line, and exits with 2', () => {
  const { status, stderr } = adit(['run', save('bad.json', [read('a', 'no.csv'), step('b', 'filter')])]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^Step a, .*\nStep b, .*\nerror: .*bad\.json has 2 problems/),
  ]);
});

test.each([
  [['--set', 'least'], 'NAME=VALUE'],
  [['--table', 'bigg'], 'Did you mean "big"?'],
  [['--out', path('sales.csv')], 'would replace the input'],
  [['--out', printing], 'would replace the input'],
])('%j is refused', (flags, expected) => {
  expect(adit(['run', printing, ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(expected) });
});

test('--workspace keeps the results with the text and the parameters', () => {
  expect(rows(['run', printing, '--set', 'least=15', '--workspace', path('kept')])).toHaveLength(1);
  const [id] = readdirSync(path('kept/runs'));
  const kept = (name) => readFileSync(path(`kept/runs/${id}/${name}`), 'utf8');
  expect(JSON.parse(kept('entry.json'))).toMatchObject({
    pipeline: 'printing',
    options: { least: 15 },
    tables: [{ name: 'big', rowCount: 1 }],
  });
  expect(kept('pipeline.json')).toBe(readFileSync(printing, 'utf8'));
});

test('standard input can feed two steps', () => {
  const piped = save('piped.json', [
    read('piped', '-'),
    step('found', 'rules'),
    step('last', 'filter', { input: 'piped', where: "a = 'y'" }),
  ]);
  expect(rows(['run', piped], { input: 'a,b\nx,p\ny,q\nx,p\n' })).toEqual([{ a: 'y', b: 'q' }]);
});

test('compare leaves the writes out, says so, and has a digest of the results', () => {
  const compared = (least) =>
    adit([
      'compare',
      'run',
      writing('never.csv'),
      '--set',
      `least=${least}`,
      '--runs',
      '1',
      '--threads',
      '2',
      '--format',
      'json',
    ]);
  const [all, some] = [compared(0), compared(15)];
  expect(all.stderr).toContain('A comparison writes nothing. Left out: "save".');
  expect(existsSync(path('never.csv'))).toBe(false);
  const digests = [all, some].flatMap(({ stdout }) => JSON.parse(stdout).map(({ digest }) => digest));
  expect(digests.map((digest) => digest === digests[0])).toEqual([true, true, false, false]);
}, 60_000);

test.skipIf(process.platform === 'win32')('the equivalent command passes any value through a shell', () => {
  const echo = save("it's.json", [step('one', 'sql', { query: 'SELECT $p AS p' })], { p: { type: 'text' } });
  const p = `a 'b' "c" $HOME; *`;
  const script = `adit() { "$NODE" "$ADIT" "$@" --format json; }; ${commandLineOf(echo, { p }, 'posix')}`;
  const { stdout } = spawnSync('sh', ['-c', script], {
    env: { ...process.env, NODE: process.execPath, ADIT: program },
  });
  expect(JSON.parse(stdout)).toEqual([{ p }]);
  expect(commandLineOf('a.json', { p: "it's" }, 'powershell')).toBe("adit run a.json --set 'p=it''s'");
});

describe('the samples', () => {
  const sample = (name) => join(root, 'resources/pipelines', name);

  test('bought together finds what was planted, as adit rules does', () => {
    const strong = rows(['run', sample('bought-together.json')]);
    expect(strong.map((rule) => `${rule.if} ${rule.then}`).sort()).toEqual(['bread butter', 'butter bread']);
    const flags = ['--as', 'baskets', '--min-confidence', '0.5', '--min-support', '0.05'];
    expect(strong).toEqual(rows(['rules', sample('generated-baskets.csv'), ...flags]).filter(({ lift }) => lift >= 2));
  });

  test('explain returns finds what was planted, and it holds later', () => {
    const planted = rows(['run', sample('explain-returns.json')]).find((rule) => /=(yes|true|1)$/.test(rule.then));
    expect(planted.if.toSorted()).toEqual(['carrier=post', 'product=lamp']);
    expect(planted.confidence).toBeGreaterThan(0.8);
  });

  test('sales by region writes its sums where --set says, from the current folder', () => {
    const regions = rows(['run', sample('sales-by-region.json'), '--set', 'report=regions.xlsx'], { cwd: folder });
    const orders = readFileSync(sample('generated-orders.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const totals = orders
      .filter((cells) => cells[1] >= '2024-07-01' && cells[7] === 'no')
      .map((cells) => cells[4] * cells[5]);
    const sum = (numbers) => numbers.reduce((a, b) => a + b);
    expect(sum(regions.map(({ revenue }) => revenue))).toBe(sum(totals));
    expect(readdirSync(folder)).toContain('regions.xlsx');
  });
});
