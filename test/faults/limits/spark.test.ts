// These limits lie in Adit's own tasks, so the stand-in for a cluster meets them as Spark would.
import { expect } from 'vitest';
import { runOnStandIn } from '../../support/cluster.ts';
import { inputs } from './capped.ts';
import { costly, many, triedIn, tryLimits } from './stated.ts';

const { file, lines } = inputs();
const run = (analysis, input, options) => runOnStandIn({ analysis, inputs: [input], options }, 100_000);
const refused = (most, ...request) => expect(run(...request)).rejects.toThrow(most.toLocaleString('en'));

tryLimits('Spark', {
  'Values of a column that reach the minimum count': costly((most) =>
    refused(
      most,
      'rules',
      lines('a.csv', 'a,b\n', most + 1, (at) => `x${at},1`),
      { as: 'table' },
    ),
  ),
  'Items of a column in `frequencies`': costly(async (most) => {
    const input = lines('a.csv', 'a\nx0\n', most + 1, (at) => `x${at}`);
    const { tables, notes } = await run('rules', input, { as: 'table', header: true, minCount: 2 });
    expect(tables.frequencies.rowCount).toBe(1);
    expect(JSON.stringify(notes)).toContain(most.toLocaleString('en'));
  }),
  'Sets in a search': costly((most) => {
    const rows = many(40, (row) => `${many(40, (at) => (at === row ? '' : `i${at}`))}\n`);
    return refused(most, 'itemsets', file('a.csv', rows.join('')), { as: 'baskets', count: true });
  }),
  'Counts in a search': costly((most) => {
    const items = Math.ceil(Math.sqrt(most)) + 2;
    const rows = many(2, () => `${many(items, (at) => `i${at}`)}\n`);
    return refused(most, 'rules', file('a.csv', `${rows.join('')}a\n`), { as: 'baskets', maxConditions: 2, top: 1 });
  }),
  'An archive, and its members if written': triedIn(
    'engine/analyses/experiments/cluster.test.ts',
    "listing(['/s/a.tgz'], 3e9)",
  ),
  'Rules, lookups and blacklist together': costly((most) => {
    const lookup = lines('lookup.csv', 'x,y\n', most / 1e5 + 1, (at) => `${at},${`${at}`.padEnd(1e5, 'a')}`);
    const options = { lookup: [`a=${lookup}:x`], scoreExpression: 'a.y' };
    return refused(most / 1e6, 'events', file('a.csv', 'x,z\n1,2\n'), options);
  }),
  'Values of a column of `--by` or `--station`, on Spark': (most) =>
    refused(
      most,
      'positions',
      lines('a.csv', 'lat,lon,name\n', most + 1, (at) => `50,14,n${at}`),
      { by: ['name'] },
    ),
  'Rows of `outliers`': costly(async (most) => {
    const input = lines('a.csv', 'lat,lon\n', most + 1, (at) => `${50.1 + at / 1e7},14`);
    const { tables } = await run('positions', input, { reference: '50,14', outlierDistance: 1 });
    expect(tables.outliers.rowCount).toBe(most);
  }),
});
