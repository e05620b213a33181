import { expect } from 'vitest';
import { put } from '../../support/archives.ts';
import { accepted, inputs, LARGE, refused, rowsOf } from './capped.ts';
import { costly, many, tryLimits } from './stated.ts';

const { path, file, hollow, lines, parquet } = inputs();
const small = () => file('small.csv', 'x\n1\n');
const option =
  (flag, ...command) =>
  (most) =>
    refused([...command, small(), flag, `${most + 1}`], `at most ${most}`);
const basket = (items) => ['itemsets', file('a.csv', `${many(items, (at) => `i${at}`)}\n`), '--as', 'baskets'];
/** Rows of 0 and 1 that all differ. */
const bits = (rows, columns) =>
  lines(
    'a.csv',
    `${many(columns, (at) => `c${at}`)}\n`,
    rows,
    (row) => `${[...row.toString(2).padStart(columns, '0')]}`,
  );
const sameBits = (rows, columns) => {
  const thousand = `${many(columns, (at) => at % 2)}\n${many(columns, (at) => 1 - (at % 2))}\n`.repeat(500).trim();
  return lines('a.csv', `${many(columns, (at) => `c${at}`)}\n`, Math.ceil(rows / 1000), () => thousand);
};

tryLimits('Rules', {
  'The items being counted': costly((bytes) => {
    // Each of these items is in one row of 25, and so takes a bit of every row.
    const baskets = many(25, (row) => `${many(40, (at) => 40 * row + at)}`).join('\n');
    const input = lines('a.csv', '', Math.ceil((8 * bytes) / 1000 / 25), () => baskets);
    return refused(['rules', input, '--as', 'baskets'], `${bytes / 2 ** 30} GiB`, { ...LARGE, megabytes: 8000 });
  }),
  'Results of a search': (most) => refused(basket(Math.ceil(Math.log2(most + 2))), most),
  'Items in all results': (each) => {
    // Every closed set lacks some of the 20 items that vary, and has all the others.
    const rows = many(20, (row) => `${many(20 + 2 * each, (at) => (at === row ? '' : `i${at}`))}\n`);
    const args = ['itemsets', file('a.csv', rows.join('')), '--as', 'baskets', '--kind', 'closed'];
    return refused(args, `${(each * 2e6).toLocaleString('en')} items`, LARGE);
  },
  '`--max-results`': option('--max-results', 'rules'),
  '`--top`': option('--top', 'rules'),
  '`--bins`': option('--bins', 'rules'),
  '`--max-rows` of `evidence`': option('--max-rows', 'evidence'),
  '`--runs` of `compare`': option('--runs', 'compare', 'rules'),
  'Saved rules as JSON': (most) =>
    refused(['apply', small(), '--rules', hollow('a.json', '[{"if":[],"then":"x=1"}', most + 1)], most / 1e6),
  'Cells with an item, to order by `minus` or `heaviest`': costly((most) =>
    refused(['order', sameBits(most / 100 + 1, 100)], most),
  ),
  'Cells with an item, to order by `conformity`': costly((most) =>
    refused(['order', sameBits(most / 100 + 1, 100), '--method', 'conformity'], most),
  ),
  'Different rows or columns of _k_ items, to order by `minus` or `heaviest`': costly((figure) => {
    const most = figure / Math.sqrt(50 + 50);
    return refused(['order', bits(most + 1, 50)], most);
  }),
});

const SEARCHES = { version: 1, steps: [{ name: 'log', kind: 'listen', from: 'a.log' }] };
const liveTrends = (options) => {
  const steps = [
    ...SEARCHES.steps,
    { name: 'hot', kind: 'trends', options },
    { name: 'out', kind: 'send', to: 'a.csv' },
  ];
  return ['stream', file('a.json', JSON.stringify({ ...SEARCHES, steps }))];
};

tryLimits('Trends', {
  'Different queries, or clients': costly((most) =>
    refused(['trends', lines('a.log', '', most + 2, (at) => `${1.7e9 + (at % 7200)};c;q${at}`)], most, LARGE),
  ),
  'Panes in a window': (most) => refused(liveTrends({ window: [`${most + 1}m`], newer: ['1m'], every: '1m' }), most),
  'Window lengths of a stream': (most) =>
    refused(liveTrends({ window: many(most + 1, (at) => `${at + 1}h`) }), `at most ${most}`),
});

const fixes = (count, more = () => '50.1') =>
  lines('a.csv', 'lon,lat,name\n', count, (at) => `14.4,${more(at)},n${at}`);

tryLimits('Positions', {
  'Values of a column of `--by` or `--station`': (most) =>
    refused(['positions', fixes(most + 1), '--by', 'name'], most),
  'Stations of a stream': async (most) => {
    lines('in.jsonl', '', most + 1, (at) => JSON.stringify({ station: `s${at}`, lat: 50, lon: 14 }));
    const steps = [
      { name: 'fixes', kind: 'listen', from: 'in.jsonl', options: { follow: false } },
      { name: 'watch', kind: 'positions' },
      { name: 'out', kind: 'send', input: 'fixes.dead', to: 'dead.jsonl' },
    ];
    await accepted(['stream', put(path('a.json'), JSON.stringify({ version: 1, steps }))]);
    const [{ reason, text }, ...others] = await rowsOf(['sql', 'FROM dead', path('dead.jsonl')]);
    expect([reason, text, others]).toEqual([
      expect.stringContaining('limit of 1,000'),
      expect.stringContaining(`s${most}`),
      [],
    ]);
  },
  'Rows held in memory, unless they are under 2.4 GB of plain text': costly(async (most) => {
    const query = `SELECT 14.4::DOUBLE AS lon, 50.1 + range % 97 / 1e6 AS lat FROM range(${most + 1})`;
    const input = await parquet('a.parquet', query);
    await refused(['positions', input, '--out', path('a.geojson')], 'too large for memory', LARGE);
    const [all] = await rowsOf(['positions', input, '--table', 'statistics'], LARGE);
    expect(all.fixes).toBe(most + 1);
  }),
  'Rows of `problems`': async (most) => {
    const input = fixes(most + 11, (at) => (at < 10 ? 50.1 : ''));
    const { printed, said } = await accepted(['positions', input, '--table', 'problems', '--format', 'csv']);
    expect(printed.trim().split('\n')).toHaveLength(1 + most);
    expect(said).toContain((most + 1).toLocaleString('en'));
  },
});
