import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { beforeAll, expect, test } from 'vitest';
import { numberWriter } from '../../../engine/report/figures.ts';
import { formatPercent } from '../../../engine/words.ts';
import { markdownOf } from '../../../engine/report/markdown.ts';
import { adit } from '../../support/cli.ts';
import { awkwardCsv, keepMarkupRun, MARKUP, markupSections, reportFolder } from '../../support/reports.ts';

const study = reportFolder();
const { run, attempt, spec, path, write, data } = study;

beforeAll(() => {
  run('rules', data, '--min-confidence', '0.3');
  run('order', data);
  run('compare', 'rules', data, '--runs', '1', '--threads', '1');
  keepMarkupRun(study, { api_token: { type: 'text', default: 'hunter2' } });
}, 120_000);

const textsIn = (html) => {
  const { document } = parseHTML(html);
  return (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
};

test('rules read as sentences, an inexact one is not 100 %, and the run is accounted for', () => {
  const html = run('report', 'Rules 1');
  const texts = textsIn(html);
  const cells = texts('td');
  const rule = cells.indexOf('If a = x, then b = y');
  expect(cells.slice(rule + 1, rule + 4)).toEqual(['2,499', '83.3 %', '99.9 %']);
  expect(texts('dd')).toContain(createHash('sha256').update(awkwardCsv()).digest('hex'));
  expect(texts('dd').join()).toContain('minConfidence = 0.3');
  expect(texts('dt')).toEqual(['Run', 'Input', 'SHA-256', 'Options', 'Notes', 'Time', 'Machine', 'Version']);
  expect(texts('.summary .remark')).toEqual([expect.stringMatching(/^Searched rules of/)]);
  expect(html).not.toContain(tmpdir());
  expect(html).not.toContain('adit test');
});

test('each part of a wide table starts with the columns that tell its rows apart', () => {
  const figures = Array.from({ length: 30 }, (_, at) => `1000 AS n${at}`);
  const query = `SELECT 'same' AS team, a AS who, 'x' AS other, ${figures} FROM sample GROUP BY a`;
  const steps = [
    { name: 'sample', kind: 'read', from: 'awkward.csv' },
    { name: 'wide', kind: 'sql', query },
  ];
  const own = ['--workspace', path('wide')];
  adit(['run', write(JSON.stringify({ version: 1, steps }), 'wide.json'), ...own]);
  const texts = textsIn(adit(['report', 'Pipeline 1', ...own]).stdout);
  expect(texts('th').filter((name) => !/^n\d/.test(name))).toEqual([
    'team',
    'who',
    'other',
    'team',
    'who',
    'team',
    'who',
  ]);
});

test('an order and a comparison bring their charts, and a cut table says so', () => {
  const texts = textsIn(run('report', 'Order 2', 'Comparison 3', '--rows', '5', '--title', 'Both', '--note', 'Why'));
  expect(texts('h1, .note')).toEqual(['Both', 'Why']);
  expect(texts('.chart h2')).toEqual(expect.arrayContaining(['Weight curve Order 2', 'Peak memory Comparison 3']));
  expect(texts('.caption').join()).toContain('The first 5 of 3,000 rows.');
  expect(texts('.table h2')).not.toContain('Matrix Order 2');
  expect(texts('th')).toEqual(expect.arrayContaining(['wall_ms', 'work_speedup', 'digest']));
});

test('the latest run is the default, and a secret parameter is hidden', () => {
  const html = run('report');
  expect(textsIn(html)('h1')).toEqual(['Report on Pipeline 4']);
  expect(html).toContain('api_token = (hidden)');
  expect(html).not.toContain('hunter2');
});

test('a spec chooses columns, order and rows, and the caption tells of each', () => {
  const choice = { columns: ['item', 'count'], sort: { column: 'count', descending: true }, rows: 2 };
  const filter = { ranges: { count: { max: 2499 } } };
  const file = spec([{ kind: 'table', run: 'Rules 1', table: 'frequencies', ...choice, filter }]);
  const texts = textsIn(run('report', '--spec', file));
  expect(texts('td')).toEqual(['b=y', '2,499', `${MARKUP}==1+1`, '2,000']);
  expect(texts('.caption')).toEqual([
    'The first 2 of 5 rows with count ≤ 2499 (of 6 in all), by count, highest first; 2 of 8 columns.',
  ]);
});

test('a chart draws only the rows that pass its filter, and says so', () => {
  const chart = { title: 'Items', mark: 'bar', x: 'item', y: 'count' };
  const file = spec([
    { kind: 'chart', run: 'Rules 1', table: 'frequencies', chart, filter: { items: { column: 'a' } } },
  ]);
  const texts = textsIn(run('report', '--spec', file));
  expect(texts('svg.light text').filter((text) => text.includes('='))).toEqual(['a=x', 'a=z']);
  expect(texts('.caption')).toEqual(['Only the rows with "a" in column.']);
});

test('a written spec gives the same sections', () => {
  run('report', 'Rules 1', '--table', 'frequencies', '--out', path('written.json'));
  expect(textsIn(run('report', '--spec', path('written.json')))('.table h2')).toEqual(['Frequencies']);
});

test('Markdown keeps markup as text, and leaves its charts to the other forms', () => {
  run('report', '--spec', spec(markupSections('Pipeline 4'), MARKUP), '--out', path('report.md'));
  const texts = textsIn(`<main>${marked(readFileSync(path('report.md'), 'utf8'))}</main>`);
  expect(texts('img, script, a')).toEqual([]);
  expect(texts('h1, th, td')).toEqual([MARKUP, MARKUP, 'n', MARKUP, '1,000', '=1+1', '2,000']);
  expect(texts('em')).toEqual(['The HTML and PDF forms of this report also have 1 chart.']);
});

test('any note stays paragraphs of its own words in Markdown', () => {
  const unit = fc.constantFrom(...'a1 \n-+=#.)>*_`[<\\|~', '    ');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
      const report = { title: 'T', byline: '', runs: [], blocks: [{ kind: 'note', title: '', text }] };
      const texts = textsIn(`<main>${marked(markdownOf(report))}</main>`);
      expect(texts('main :not(h1, p, br)')).toEqual([]);
      expect(texts('p').join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
  );
});

test('nothing below 1 is written as 1', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.99, max: 1, maxExcluded: true, noNaN: true }), (share) => {
      expect(formatPercent(share)).toMatch(/^99\./);
      expect(numberWriter([share, 250])(share)).toMatch(/^0\.99/);
    }),
  );
  expect([-1234.5, 2, Infinity].map(numberWriter([-1234.5, 2]))).toEqual(['-1,234.5', '2.0', '∞']);
});

test.each([
  [['Rules 9'], /no "Rules 9" in the workspace's runs/],
  [['--table', 'rulez'], /no table "rulez". Choose from "counts"/],
  [['--rows', '10001'], /from 1 to 10,000/],
  [['--out', 'report.docx'], /must end in .html/],
  [['--spec', write('{"version": 2}', 'newer.json')], /format version 2.*Update Adit/],
  [['--spec', write('{', 'cut.json')], /cut.json is not JSON/],
  [['--spec', write('{"version":1,"title":"","sections":[{"kind":"note"}]}', 'odd.json')], /at sections\[0\].text/],
])('%j is refused', (args, message) => {
  expect(attempt('report', ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('a PDF that cannot be made leaves no file, and says what to do', () => {
  const env = { ...process.env, ADIT_CHROMIUM: path('no-such-browser') };
  const { status, stderr } = adit(['report', '--workspace', study.workspace, '--out', path('r.pdf')], { env });
  expect([status, existsSync(path('r.pdf'))]).toEqual([2, false]);
  expect(stderr).toContain('write .html');
});
