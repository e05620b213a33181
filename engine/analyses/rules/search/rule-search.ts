import type { Counter, Ids } from '../counting/counter.ts';
import { leastCountFor } from '../fractions.ts';
import { sliceStart, type Branch } from './branches.ts';
import { Step, type Path } from './path.ts';
import { Redundancy } from './redundancy.ts';
import type { RuleSink } from './rule-list.ts';
import { CONCLUSION, CONDITION, type RuleQuery } from './rule-query.ts';

/** Between checkpoints, in words of covers times items counted: about a millisecond. */
const WORK_A_CHECKPOINT = 2e6;
/** Near misses can outnumber a small cover many times. They are used to prune only while they cost about as much. */
const NEAR_MISS_COST_RATIO = 16;
const CHEAP_COVER_WORDS = 512;

/**
 * A depth-first search over sets of conditions that carries along the conclusions still worth trying, in the manner of
 * OPUS (Webb, "Efficient search for association rules", 2000). It holds one path at a time, and no itemsets.
 */
export class RuleSearch {
  private readonly path: Path;
  private readonly redundancy: Redundancy;
  private readonly leastForConfidence: (covered: number) => number;
  private readonly spare: Ids;
  /** For each item, the last visit in which it was counted. */
  private readonly countedIn: Float64Array;
  private visits = 0;
  private work = 0;
  private slice = 0;
  private slices = 1;

  constructor(
    private readonly counter: Counter,
    private readonly query: RuleQuery,
    private readonly sink: RuleSink,
    private readonly checkpoint: () => void,
  ) {
    const start = new Step(counter, counter.allRows);
    start.counts.values.set(counter.store.counts);
    this.path = { conditions: new Int32Array(query.roles.length), steps: [start, new Step(counter)] };
    this.redundancy = new Redundancy(counter, this.path);
    this.leastForConfidence = leastCountFor(query.minConfidence);
    this.spare = counter.newIds();
    this.countedIn = new Float64Array(query.roles.length);
  }

  search({ firstItem, endItem, slice, slices }: Branch): void {
    const { roles, minCount } = this.query;
    const [{ heads, tails }, next] = this.path.steps;
    this.slice = slice;
    this.slices = slices;
    for (let item = firstItem; item < endItem; item++) {
      if (!(roles[item] & CONDITION)) continue;
      this.counter.listCompanions(item, minCount, next.cover, this.spare);
      heads.length = tails.length = 0;
      for (const other of this.spare.values.subarray(0, this.spare.length)) {
        if (roles[other] & CONCLUSION) heads.push(other);
        if (roles[other] & CONDITION && other > item) tails.push(other);
      }
      this.visit(1, item, 0);
    }
  }

  /** Adds `item` as condition number `depth`. It may be followed by the parent's tails from `firstTail` on. */
  private visit(depth: number, item: number, firstTail: number): void {
    const { counter, query, path } = this;
    const parent = path.steps[depth - 1];
    const step = (path.steps[depth] ??= new Step(counter));
    const { heads, tails, cover, counts } = step;
    const covered = parent.counts.values[item];
    const needed = Math.max(query.minCount, this.leastForConfidence(covered));
    const isLeaf = depth === query.maxConditions || firstTail === parent.tails.length;

    // A count only falls as conditions are added.
    const floor = isLeaf ? needed : query.minCount;
    heads.length = 0;
    for (let at = 0; at < parent.heads.length; at++) {
      const head = parent.heads.values[at];
      if (head !== item && parent.counts.values[head] >= floor) heads.push(head);
    }
    if (heads.length === 0) return;

    path.conditions[depth - 1] = item;
    step.visit = ++this.visits;
    counter.narrow(parent.cover, item, cover);
    if (floor === covered) counter.markCovering(cover, heads, counts);
    else counter.countItems(cover, heads, counts);
    this.spend((cover.words + 8) * (heads.length + tails.length + 8));
    this.judgeHeads(depth, needed, isLeaf);
    if (isLeaf || heads.length === 0) return;

    this.chooseTails(parent, firstTail, step);
    const from = depth === 1 ? sliceStart(this.slice, this.slices, tails.length) : 0;
    const to = depth === 1 ? sliceStart(this.slice + 1, this.slices, tails.length) : tails.length;
    for (let at = from; at < to; at++) this.visit(depth + 1, tails.values[at], at + 1);
  }

  /** Reports the rules at this step, and keeps the heads for which a longer rule is still possible. */
  private judgeHeads(depth: number, needed: number, isLeaf: boolean): void {
    const { redundancy, path, query } = this;
    const { heads, cover, counts, visit } = path.steps[depth];
    const parent = path.steps[depth - 1];
    const covered = cover.size;
    const ruledOut = parent.cover.size - covered;
    const reports = depth > 1 || this.slice === 0;
    const allWords = this.counter.allRows.words;
    const prunesAhead = !isLeaf && (allWords <= CHEAP_COVER_WORDS || allWords <= NEAR_MISS_COST_RATIO * cover.words);

    let kept = 0;
    for (let at = 0; at < heads.length; at++) {
      const head = heads.values[at];
      const count = counts.values[head];
      this.countedIn[head] = visit;
      if (count < query.minCount) continue;
      let isRule = count >= needed;
      if (!query.all) {
        const lastIsIdle = parent.counts.values[head] - count === ruledOut;
        if (lastIsIdle) continue;
        isRule &&= !redundancy.isMatchedOnPath(depth, head, count, covered);
        if ((isRule || prunesAhead) && redundancy.hasIdleCondition(depth, head)) continue;
        // With no counter-example and no idle condition, every subset has a counter-example.
        if (count < covered) isRule &&= !redundancy.isMatchedOffPath(depth, head, count, covered);
      }
      if (isRule && reports) this.sink.add(path.conditions, depth, head, count, covered);
      if (query.all || count < covered) heads.values[kept++] = head;
    }
    heads.length = kept;
  }

  private chooseTails(parent: Step, firstTail: number, { tails, cover, counts, visit }: Step): void {
    const { spare, countedIn, query } = this;
    spare.length = 0;
    for (let at = firstTail; at < parent.tails.length; at++) {
      if (countedIn[parent.tails.values[at]] !== visit) spare.push(parent.tails.values[at]);
    }
    if (spare.length > 0) this.counter.countItems(cover, spare, counts);

    // A condition that all these rows meet would be idle in every rule.
    const ceiling = query.all ? cover.size : cover.size - 1;
    tails.length = 0;
    for (let at = firstTail; at < parent.tails.length; at++) {
      const count = counts.values[parent.tails.values[at]];
      if (count >= query.minCount && count <= ceiling) tails.push(parent.tails.values[at]);
    }
  }

  private spend(work: number): void {
    if ((this.work += work) < WORK_A_CHECKPOINT) return;
    this.work = 0;
    this.checkpoint();
  }
}
