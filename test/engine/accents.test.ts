import { describe, expect, test } from 'vitest';
import { filterRows } from '../../engine/table/filter.ts';
import { fromRows } from '../../engine/table/from-rows.ts';
import { analyse } from '../support/analysis.ts';
import { decisionTable } from '../support/events.ts';
import { pipelineFolder, read, step } from '../support/pipelines.ts';

const { write, run } = pipelineFolder();

describe.each([
  ['NFD', 'NFC'],
  ['NFC', 'NFD'],
])('data in %s are found by text in %s', (ofData, ofUser) => {
  const [data, typed] = [ofData, ofUser].map((form) => (text) => text.normalize(form));
  const towns = write(data('město,účet,výše\nPlzeň,Č1,1\nBrno,Č2,2\nPlzeň,Ž3,3\nÚstí,Č4,4\nŽatec,Č5,5\n'));

  test('in decision tables, blacklists and lookups', async () => {
    const rules = decisionTable(
      ['e: Event|město', 'e: Event|město matches "$param"', 'k: Kraj|název contains "$param"'],
      ['Route'],
      [
        ['Equal', 'Plzeň', '', '', 'equal'],
        ['Pattern', '', 'Ú.t.', '', 'pattern'],
        ['Joined', '', '', 'Ú', 'joined'],
      ],
    );
    const { decisions } = await analyse('events', towns, {
      rules: write(typed(rules)),
      lookup: [`kraj=${write(typed('město,název\nŽatec,Ústecký\n'))}:${typed('město')}`],
      blacklist: write(typed('ž3,true\n')),
      account: [typed('účet')],
    });
    expect(decisions.map(({ route }) => route)).toEqual(['equal', 'accepted', 'blocked', 'pattern', 'joined']);
    expect(decisions[0][data('město')]).toBe(data('Plzeň'));
  });

  test('in the options that name columns and items, and in saved rules', async () => {
    const options = { target: typed('město=Plzeň'), ignore: [typed('účet')], types: [typed('výše=text')] };
    const { rules } = await analyse('rules', towns, { ...options, as: 'table' });
    expect(rules.map((rule) => [rule.if, rule.then]).sort()).toEqual(
      [1, 3].map((value) => [[data(`výše=${value}`)], data('město=Plzeň')]),
    );
    const saved = write(typed(JSON.stringify([{ if: ['účet=Č1'], then: 'město=Plzeň' }])), `${ofUser}.json`);
    expect((await analyse('apply', towns, { rules: saved, as: 'table' })).rules).toMatchObject([{ count: 1 }]);
  });

  test('in the fields and conditions of a search log', async () => {
    const log = write(data('time,dotaz,město\n2026-01-02T01:00:00Z,a,Plzeň\n2026-01-02T02:00:00Z,b,Brno\n'));
    const intervals = { past: '2026-01-01/2026-01-02', now: '2026-01-02/2026-01-03', minCount: 1, threshold: 1 };
    const { trends } = await analyse('trends', log, {
      ...intervals,
      queryField: 'dotaz',
      where: [typed('město=Plzeň')],
    });
    expect(trends.map(({ query }) => query)).toEqual(['a']);
  });

  test('in a join step and a search', async () => {
    const { both } = await run([
      read('a', towns),
      read('b', write(typed('město,kraj\nÚstí,7\n'))),
      step('both', 'join', { input: 'a', with: 'b', on: [typed('město')] }),
    ]);
    expect(both).toMatchObject([{ [data('město')]: data('Ústí'), kraj: 7 }]);
    const table = fromRows([{ name: 'town', type: 'text' }], [{ town: 'Brno' }, { town: data('Ústí') }]);
    expect([...filterRows(table, { search: typed('ústí') }, Int32Array.of(0, 1))]).toEqual([1]);
  });
});
