import type { ResultLimit } from './result-limit.ts';

/** The bits of an item's role. */
export const CONDITION = 1;
export const CONCLUSION = 2;

/** What a rule search is to find, as plain data. */
export interface RuleQuery {
  maxConditions: number;
  minCount: number;
  minConfidence: number;
  /** Keep redundant rules too. */
  all: boolean;
  /** For each item, the sides of a rule on which it may stand. */
  roles: Uint8Array;
  /** The conditions must include an item from each of these. */
  required: number[][];
  limit: ResultLimit;
}
