import { expect } from 'vitest';
import { adit } from './cli.ts';
import { scratchFolder } from './files.ts';

export const MARKUP = '<img src=x onerror=alert(1)>';

/** 3,000 rows. `a=x → b=y` fails in just one of its 2,500, and markup is both a column's name and a value. */
export function awkwardCsv() {
  const rows = Array.from({ length: 3000 }, (_, row) =>
    [row < 2500 ? 'x' : 'z', row > 0 && row < 2500 ? 'y' : 'n', row % 3 ? '=1+1' : MARKUP].join(),
  );
  return [`a,b,${MARKUP}`, ...rows, ''].join('\n');
}

/** A workspace of its own, and commands on it that must succeed. Call it at the top level of a test file. */
export function reportFolder() {
  const scratch = scratchFolder();
  const workspace = scratch.path('study');
  const attempt = (...args) => adit([...args, '--workspace', workspace]);
  function run(...args) {
    const { status, stdout, stderr } = attempt(...args);
    expect(status, stderr).toBe(0);
    return stdout;
  }
  const spec = (sections, title = 'Study') =>
    scratch.write(JSON.stringify({ version: 1, title, sections }), 'spec.json');
  return { ...scratch, workspace, attempt, run, spec, data: scratch.write(awkwardCsv(), 'awkward.csv') };
}

/** Keeps "Pipeline N", whose table `counts` has markup as a column's name and in a cell. */
export function keepMarkupRun({ run, write }, parameters = {}) {
  const steps = [
    { name: 'sample', kind: 'read', from: 'awkward.csv' },
    { name: 'counts', kind: 'sql', query: `SELECT "${MARKUP}", count(*) AS n FROM sample GROUP BY 1 ORDER BY 2` },
  ];
  run('run', write(JSON.stringify({ version: 1, parameters, steps }), 'counts.json'));
}

export const markupSections = (run) => [
  { kind: 'note', title: MARKUP, text: `${MARKUP}\n</style><script>alert(1)</script>` },
  { kind: 'table', run, table: 'counts' },
  { kind: 'chart', run, table: 'counts', chart: { title: MARKUP, mark: 'bar', x: MARKUP, y: 'n', yLabel: MARKUP } },
];
