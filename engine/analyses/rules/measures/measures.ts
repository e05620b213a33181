import { logFisherP } from './fisher.ts';

/** From whole numbers alone: the rows with both sides, with the conditions, with the conclusion, and all rows. */
export type Measure = (count: number, covered: number, base: number, rows: number) => number;

/** Each divides once, at the end, so that equal fractions give equal numbers. */
export const MEASURES = {
  support: (count, _covered, _base, rows) => count / rows,
  confidence: (count, covered) => count / covered,
  lift: (count, covered, base, rows) => (count * rows) / (covered * base),
  leverage: (count, covered, base, rows) => (count * rows - covered * base) / (rows * rows),
  conviction: (count, covered, base, rows) =>
    count === covered ? Infinity : (covered * (rows - base)) / (rows * (covered - count)),
  odds_ratio: (count, covered, base, rows) =>
    (count * (rows - covered - base + count)) / ((covered - count) * (base - count)),
} satisfies Record<string, Measure>;

/**
 * What rules can be ranked by; higher is better. For a given conclusion each is highest at confidence 1, and there it
 * never falls as the count rises, which is what lets a search for the best rules skip branches.
 */
export const SCORES = {
  ...MEASURES,
  count: (count) => count,
  // 0 ÷ 0 is no evidence, and ranks last.
  odds_ratio: (...counts) => (Number.isNaN(MEASURES.odds_ratio(...counts)) ? -1 : MEASURES.odds_ratio(...counts)),
  p: (...counts) => -logFisherP(...counts),
} satisfies Record<string, Measure>;

export type Ranking = keyof typeof SCORES;
