import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, warningsOf } from '../../../../../engine/analyses/events/decision-table/index.ts';
import { act, matcherOf, parsed, tableRows, when } from '../../../../support/decision-tables.ts';

// A condition is its text, and a plain function of the event that gives true, false, or null for "open".
const ORDERS = { '==': [0], '!=': [-1, 1], '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1] };
const on = (field, text, holds) => ({ text, of: (event) => (event[field] === null ? null : holds(event[field])) });
const WORDS = ['x', 'y', 'z'];
const atom = (highest) => {
  const [field, bound] = [fc.constantFrom('m', 'n'), fc.integer({ min: 0, max: highest })];
  return fc.oneof(
    fc
      .tuple(field, fc.constantFrom(...Object.keys(ORDERS)), bound)
      .map(([name, sign, limit]) =>
        on(name, `${name} ${sign} ${limit}`, (value) => ORDERS[sign].includes(Math.sign(value - limit))),
      ),
    fc
      .tuple(field, bound, bound)
      .map(([name, a, b]) => on(name, `${name} in (${a}, ${b})`, (value) => [a, b].includes(Number(value)))),
    fc
      .subarray(WORDS, { minLength: 1 })
      .map((words) => on('w', `w in ("${words.join('", "')}")`, (value) => words.includes(value))),
    fc.constantFrom(
      { text: 'w == null', of: ({ w }) => w === null },
      { text: 'm < n', of: ({ m, n }) => (m === null || n === null ? null : Number(m) < Number(n)) },
    ),
  );
};
const either = (sign, decisive) => (parts) => ({
  text: `(${parts.map(({ text }) => text).join(sign)})`,
  of(event) {
    const answers = parts.map(({ of }) => of(event));
    return answers.includes(decisive) ? decisive : answers.includes(null) ? null : !decisive;
  },
});
const negation = ({ text, of }) => ({ text: `!(${text})`, of: (event) => (of(event) === null ? null : !of(event)) });

function rulesOf(highest, maxLength) {
  const simple = atom(highest);
  const pair = fc.tuple(simple, simple);
  const joined = fc.oneof(pair.map(either(' || ', true)), pair.map(either(' && ', false)));
  const rule = fc.record({
    conditions: fc.array(fc.oneof(simple, simple, joined, joined.map(negation)), { maxLength: 2 }),
    priority: fc.constantFrom('', '', '1', '-1'),
    group: fc.constantFrom('', '', 'g', 'h'),
    route: fc.constantFrom('', 'a', 'b'),
    message: fc.constantFrom('', '', 'c'),
  });
  const isRule = ({ conditions, group, route, message }) => Boolean(conditions.length || group || route || message);
  return fc
    .array(rule.filter(isRule), { maxLength, size: 'max' })
    .map((rules) => rules.map((one, at) => ({ ...one, name: `r${at}` })));
}

const COLUMNS = [['NAME'], ['P'], ['X'], when('$param'), when('$param'), act(), act('t.setMessage("$param")')];
const tablesOf = (rules) =>
  parsed(
    tableRows(
      COLUMNS,
      rules.map(({ name, priority, group, conditions: [a, b], route, message }) => [
        name,
        priority,
        group,
        a?.text ?? '',
        b?.text ?? '',
        route,
        message,
      ]),
    ),
  );
const matches = (rule, event) => rule.conditions.every(({ of }) => of(event) === true);

function interpret(rules, event) {
  const fired = [];
  for (const rule of rules.toSorted((a, b) => b.priority - a.priority)) {
    if (matches(rule, event) && !(rule.group && fired.some(({ group }) => group === rule.group))) fired.push(rule);
  }
  const [routing, telling] = [fired.findLast(({ route }) => route), fired.findLast(({ message }) => message)];
  const outputs = { route: routing?.route, message: telling?.message };
  return { outputs, fired: fired.map(({ name }) => name), routedBy: routing?.name };
}

test.each([
  [4, 40, 40],
  [2000, 900, 3],
])('the matcher equals a plain interpreter, with bounds up to %i', (highest, most, numRuns) => {
  const halves = fc.integer({ min: -1, max: 2 * highest + 1 }).map((half) => half / 2);
  const number = fc.option(
    fc.oneof(
      halves,
      halves.map(String),
      halves.map((value) => value.toFixed(20)),
    ),
  );
  const events = fc.array(fc.record({ m: number, n: number, w: fc.constantFrom(...WORDS, 'q', 1, null) }), {
    minLength: 30,
  });
  fc.assert(
    fc.property(rulesOf(highest, most), events, (rules, some) => {
      const { decide, explain } = compile(tablesOf(rules));
      for (const event of some) {
        const { outputs, fired, routedBy } = decide(event);
        expect({ outputs, fired: fired.map(({ name }) => name), routedBy: routedBy?.name }).toEqual(
          interpret(rules, event),
        );
      }
      const traced = explain(some[0]).filter(({ outcome }) => outcome === 'fired' || outcome === 'overridden');
      expect(traced.map(({ name }) => name)).toEqual(interpret(rules, some[0]).fired);
    }),
    { numRuns },
  );
});

test('every warning is true of all events', () => {
  const numbers = [null, -1, 0, 0.5, 1, 1.5, 2, 3];
  const events = numbers.flatMap((m) => numbers.flatMap((n) => [...WORDS, 'q', null].map((w) => ({ m, n, w }))));
  const kinds = new Set();
  fc.assert(
    fc.property(rulesOf(2, 6), (rules) => {
      for (const { kind, rules: names } of warningsOf(tablesOf(rules))) {
        kinds.add(kind);
        const [rule, other] = names.map((name) => rules.find((one) => one.name === name));
        const without = rules.filter((one) => one !== rule);
        const outputs = (some, event) => JSON.stringify(interpret(some, event).outputs);
        const isTrue = {
          overlap: () =>
            rule.route !== other.route && events.some((event) => matches(rule, event) && matches(other, event)),
          'never-fires': () => events.every((event) => !interpret(rules, event).fired.includes(rule.name)),
          'no-effect': () => events.every((event) => outputs(rules, event) === outputs(without, event)),
        };
        expect(isTrue[kind]()).toBe(true);
      }
    }),
    { numRuns: 200 },
  );
  expect(kinds.size).toBe(3);
});

const SMALL = tableRows(
  [['NAME'], ['X'], when('amount >= $param'), when('amount < $param'), act()],
  [
    ['Empty', '', '5', '5', 'a'],
    ['Hidden', '', '10', '20', 'a'],
    ['Wide', '', '10', '', 'b'],
    ['First', 'g', '0', '11', 'c'],
    ['Second', 'g', '1', '11', 'd'],
    [],
    ['Lost', '', '1', '', 'e'],
  ],
);

test('warnings name their cells', () => {
  const warnings = warningsOf(parsed(SMALL));
  expect(warnings.map(({ kind, places }) => [kind, ...places.map(({ cell }) => cell)].join(' '))).toEqual([
    'stray A12',
    'never-fires C6 D6',
    'no-effect A7 A8',
    'never-fires A10 A9',
    'overlap E8 E9',
  ]);
  expect(warnings[4].message).toContain('"Wide" (Rules!A8) and "First" (Rules!A9) both match where amount is 10');
});

test('an exception after a general rule is no overlap, unless it reaches beyond it', () => {
  const kindsWith = (least) => {
    const rules = [
      ['General', '10', '', 'declined'],
      ['Special', least, '50', 'offer'],
    ];
    const rows = tableRows([['NAME'], when('amount >= $param'), when('age >= $param'), act()], rules);
    return warningsOf(parsed(rows)).map(({ kind }) => kind);
  };
  expect([kindsWith('10'), kindsWith('9')]).toEqual([[], ['overlap']]);
});

test('an explanation goes condition by condition', () => {
  const traces = matcherOf(SMALL).explain({ AMOUNT: '10.50' });
  expect(traces.map(({ outcome, by }) => [outcome, by])).toEqual([
    ['unmatched', undefined],
    ['overridden', 'First'],
    ['overridden', 'First'],
    ['fired', undefined],
    ['excluded', 'First'],
  ]);
  const seen = [{ field: 'amount', value: '10.50' }];
  expect(traces[0].conditions).toEqual([
    { cell: 'C6', text: 'amount >= 5', seen, holds: true },
    { cell: 'D6', text: 'amount < 5', seen, holds: false },
  ]);
  expect(traces[2].actions).toEqual([{ cell: 'E8', output: 'route', value: 'b', overriddenBy: 'First' }]);
});

test('a matcher warns of its first misfit, and of no other', () => {
  const { decide } = compile(parsed(SMALL));
  const warnings = ['5', '€5', '$7'].map((amount) => decide({ amount }).warning);
  expect(warnings).toEqual([undefined, expect.stringContaining('"€5"'), undefined]);
});
