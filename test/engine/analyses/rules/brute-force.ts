import fc from 'fast-check';
import { randomFractions } from '../../../../engine/random.ts';

/** Each row of a table without a header as a list of items. */
export const itemsOf = (rows) =>
  rows.map((cells) => cells.flatMap((cell, at) => (cell === '?' ? [] : [`c${at + 1}=${cell}`])));

export function subsetsOf(items, most = Infinity) {
  // Not by `concat`, which is many times slower in a process that has loaded Arrow.
  const subsets = [[]];
  for (const item of items) {
    for (const subset of subsets.filter(({ length }) => length < most)) subsets.push([...subset, item]);
  }
  return subsets;
}

/** The count of every set of up to `most` items that occurs, keyed by its sorted items. The empty set is ''. */
export function countSubsets(baskets, most) {
  const counts = new Map();
  for (const basket of baskets) {
    for (const subset of subsetsOf([...new Set(basket)].sort(), most)) {
      counts.set(subset.join(' '), (counts.get(subset.join(' ')) ?? 0) + 1);
    }
  }
  return counts;
}

/** Rules straight from their definition. The confidence is in per cent, so that all is in whole numbers. */
export function bruteRules(baskets, { maxConditions = 1, minCount = 1, percent = 100, all = false, target }) {
  const counts = countSubsets(baskets, maxConditions + 1);
  const countOf = (items) => counts.get(items.toSorted().join(' ')) ?? 0;
  const rules = [];
  for (const [key, count] of counts) {
    const items = key.split(' ');
    if (items.length < 2 || count < minCount) continue;
    for (const then of items.filter((item) => !target || item.startsWith(`${target}=`))) {
      const conditions = items.filter((item) => item !== then);
      const covered = countOf(conditions);
      const asGood = (fewer) =>
        fewer.length < conditions.length && countOf([...fewer, then]) * covered >= count * countOf(fewer);
      if (100 * count < percent * covered || (!all && subsetsOf(conditions).some(asGood))) continue;
      rules.push({ if: conditions, then, count, confidence: count / covered });
    }
  }
  return rules;
}

export const ruleLines = (rules) =>
  rules.map((rule) => `${rule.if.toSorted().join(' ')} > ${rule.then} ${rule.count} ${rule.confidence}`).sort();

/** Tables whose columns copy each other in part, so that they hold rules. `values` is the most in a column. */
export const tables = ({ rows, columns, values, missing = false }) =>
  fc.tuple(rows, columns, fc.nat(), fc.boolean()).map(([rowCount, width, seed, gaps]) => {
    const random = randomFractions(seed);
    const below = (limit) => Math.floor(random() * limit);
    const shapes = Array.from({ length: width }, (_, at) => ({
      values: values[below(values.length)],
      source: below(at),
      copies: at === 0 ? 0 : [0, 0.6, 0.95, 1][below(4)],
    }));
    return Array.from({ length: rowCount }, () => {
      const cells = [];
      for (const { values, source, copies } of shapes) {
        cells.push(random() < copies ? cells[source] % values : Math.floor(random() ** 2 * values));
      }
      return cells.map((cell) => (missing && gaps && random() < 0.1 ? '?' : cell));
    });
  });
