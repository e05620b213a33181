import { sharedInt32 } from '../../../run/arena.ts';
import type { ItemData } from '../items/item-data.ts';
import type { RuleSet } from '../search/rule-list.ts';
import type { Measure } from './measures.ts';

/** 2 × 2 tables, each given by its rows with both sides, with the conditions and with the conclusion. */
export interface Contingencies {
  counts: Int32Array;
  covered: Int32Array;
  bases: Int32Array;
  rows: number;
}

/** The different tables of some rules, and each rule's place among them. Often they are a hundredth as many. */
export function distinctContingencies(rules: RuleSet, data: ItemData): { tables: Contingencies; ofRule: Int32Array } {
  const { length } = rules.counts;
  const itemCounts = new Int32Array(data.items.map(({ count }) => count));
  // Shared, since Fisher's test is spread over the threads.
  const [counts, covered, bases] = [0, 1, 2].map(() => sharedInt32(length));
  const ofRule = new Int32Array(length);
  // Open addressing; 0 is free, and any other entry is a table's place + 1.
  const shift = Math.clz32(length + 1) - 1;
  const slots = new Int32Array(2 ** (32 - shift));

  let distinct = 0;
  for (let rule = 0; rule < length; rule++) {
    const count = rules.counts[rule];
    const cover = rules.covered[rule];
    const base = itemCounts[rules.conclusions[rule]];
    let slot = Math.imul(Math.imul(Math.imul(count, 0x9e3779b1) + cover, 0x85ebca6b) + base, 0x9e3779b1) >>> shift;
    let table = slots[slot] - 1;
    while (table >= 0 && (counts[table] !== count || covered[table] !== cover || bases[table] !== base)) {
      slot = (slot + 1) & (slots.length - 1);
      table = slots[slot] - 1;
    }
    if (table < 0) {
      table = distinct;
      slots[slot] = ++distinct;
      counts[table] = count;
      covered[table] = cover;
      bases[table] = base;
    }
    ofRule[rule] = table;
  }
  const used = (values: Int32Array): Int32Array => values.subarray(0, distinct);
  return { tables: { counts: used(counts), covered: used(covered), bases: used(bases), rows: data.rowCount }, ofRule };
}

export function measureEach({ counts, covered, bases, rows }: Contingencies, measure: Measure): Float64Array {
  const values = new Float64Array(counts.length);
  for (let at = 0; at < values.length; at++) values[at] = measure(counts[at], covered[at], bases[at], rows);
  return values;
}
