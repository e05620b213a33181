import { expect } from 'vitest';
import { warningsOf } from '../../../engine/analyses/events/decision-table/warnings.ts';
import { act, csvOf, parsed, tableRows, when } from '../../support/decision-tables.ts';
import { modelCommand } from '../../support/events.ts';
import { inputs, LARGE, refused, rowsOf, startCapped } from './capped.ts';
import { costly, many, tryLimits } from './stated.ts';

const { file, hollow, lines } = inputs();
const events = (...more) => ['events', file('events.csv', 'x\n1\n'), '--header', ...more];
const rowsFor = (snippet, cells) =>
  tableRows(
    [when(snippet), act()],
    cells.map((cell, at) => [cell, `r${at}`]),
  );
const rules = (snippet, ...cells) => events('--rules', file('rules.csv', csvOf(rowsFor(snippet, cells.flat()))));

tryLimits('Events', {
  'Records of a lookup from a file or a table': costly((most) =>
    refused(
      events('--lookup', `a=${lines('a.csv', 'x,y\n', most + 1, (at) => `${at},1`)}:x`, '--score-expression', 'a.y'),
      most,
      LARGE,
    ),
  ),
  "A lookup's file, in a stream": (most) => {
    hollow('a.csv', 'x,y\n', most + 1);
    const steps = [
      { name: 'in', kind: 'listen', from: file('events.csv', 'x\n1\n'), options: { follow: false } },
      { name: 'routed', kind: 'events', options: { lookup: ['a=a.csv:x'], scoreExpression: 'a.y' } },
      { name: 'out', kind: 'send', to: 'out.csv' },
    ];
    return refused(['stream', file('a.json', JSON.stringify({ version: 1, steps }))], `${most / 2 ** 30} GiB`);
  },
  "A scoring command's answer to a batch": async (most) => {
    const score = modelCommand((text, name) => file(name, text), `() => ['1'.padEnd(${most + 1e6})]`);
    const { status, printed } = await startCapped(events('--score', score)).ended();
    expect([status, printed]).toEqual([1, expect.stringMatching(/scoring-failed.*far more than scores/)]);
  },
});

tryLimits('Decision tables', {
  "A table's file": (most) =>
    refused(events('--rules', hollow('a.csv', 'RuleTable T\n', most + 1)), `${most / 1e6}.0 MB`),
  'Its cells': costly((most) =>
    refused(events('--rules', file('a.csv', `RuleTable T\n${`${','.repeat(4999)}\n`.repeat(most / 5000)}`)), most),
  ),
  'Its rules': costly((most) =>
    refused(
      rules(
        'x',
        many(most + 1, () => '1'),
      ),
      most,
    ),
  ),
  'Characters in all its rules': costly((most) => {
    const cells = many(Math.ceil(most / 100_000), (at) => `${at}`.padEnd(20_000, 'a'));
    return refused(rules(many(5, () => 'x == "$param"').join('||'), cells), most);
  }),
  "Characters in a rule's cell": (most) => refused(rules('x', 'a'.repeat(most + 1)), most),
  'Characters in a cell with its snippet filled in': (most) =>
    refused(rules(many(10, () => 'x == "$param"').join('||'), 'a'.repeat(most / 10)), most),
  'Brackets in a cell': (most) =>
    refused(rules('$param', `${'('.repeat(most + 1)}x > 1${')'.repeat(most + 1)}`), `limit of ${most}`),
  'Arithmetic operations in a cell': (most) =>
    refused(rules('$param', `x${' + x'.repeat(most + 1)} > 1`), `limit of ${most}`),
  'Characters in a pattern': (most) => refused(rules('x matches "$param"', 'a'.repeat(most + 1)), most),
  'Steps of a pattern': (most) => refused(rules('x matches "$param"', `a{${most / 2}}b{${most / 2}}`), most),
  'Steps of all patterns': (most) =>
    refused(
      rules(
        'x matches "$param"',
        many(most / 1000, (at) => `${at}a{1000}`),
      ),
      'too large together',
    ),
  'Characters in a number': async (most) => {
    const input = file('long.csv', `x\n${'1'.repeat(most)}\n${'1'.repeat(most + 1)}\n`);
    const decisions = await rowsOf(['events', input, ...rules('x >', '5').slice(2)]);
    expect(decisions.map(({ route }) => route)).toEqual(['r0', 'accepted']);
  },
  'Rules that are checked for warnings': (most) => {
    const kinds = (count) => warningsOf(parsed(rowsFor('x', many(count, String)))).map(({ kind }) => kind);
    expect([kinds(most), kinds(most + 1)]).toEqual([[], ['unchecked']]);
  },
  Warnings: (most) => {
    const warnings = warningsOf(
      parsed(
        rowsFor(
          'x',
          many(most + 2, () => '1'),
        ),
      ),
    );
    expect([warnings.length, warnings.at(-1).kind]).toEqual([most + 1, 'unchecked']);
  },
});
