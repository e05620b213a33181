import { isTruthWord } from '../values/interpret.ts';
import { isUsualMissing } from '../values/missing.ts';
import { looksMeasured } from '../values/numbers.ts';

/** The strongest vote: a word above numbers, dates or truth values. */
const WORD_OVER_VALUES = 3;
const YEAR = /^(19|20)\d\d$/;

export interface HeaderGuess {
  header: boolean;
  doubtful: boolean;
}

/** Whether the first row names the columns. It may come again, where files were joined. */
export function detectHeader([first, ...below]: readonly string[][]): HeaderGuess {
  const others = below.filter((cells) => first.some((cell, at) => cells[at] !== cell));
  if (others.length === below.length || first.length === 1) return vote(first, below);
  const votes = first.map((cell, at) => voteForHeader(cell, columnOf(others, at)));
  if (votes.every((vote) => vote >= 0) && votes.includes(WORD_OVER_VALUES)) return { header: true, doubtful: false };
  const isRare = 5 * (below.length - others.length) < below.length;
  return isRare && votes.every((vote) => vote > 0) ? { header: true, doubtful: true } : vote(first, below);
}

/** Each column votes on whether its first cell belongs with the cells below it. */
function vote(first: readonly string[], below: readonly string[][]): HeaderGuess {
  const columns = first.map((_, at) => columnOf(below, at));
  const numbers = ascendingEnd(first);
  const from = first.length - numbers.length;
  if (isNumberedHeader(numbers, columns.slice(from))) return { header: true, doubtful: false };
  const mayBeNumbered =
    from > 0 &&
    (numbers.length > 1 || (numbers.length === 1 && isYearOverOthers(numbers[0], columns[from]))) &&
    !columns[0].includes(first[0]);

  const votes = first.map((cell, at) => voteForHeader(cell, columns[at]));
  const balance = votes.reduce((sum, vote) => sum + vote, 0);
  const cast = votes.reduce((sum, vote) => sum + Math.abs(vote), 0);
  if (balance < 0 && mayBeNumbered) return { header: false, doubtful: true };
  if (balance !== 0) return { header: balance > 0, doubtful: Math.abs(balance) < cast / 2 };
  const couldBeNames = new Set(first).size === first.length && !first.some(looksMeasured);
  return { header: couldBeNames, doubtful: couldBeNames || cast > 0 };
}

function columnOf(rows: readonly string[][], at: number): string[] {
  return rows.map((cells) => cells[at] ?? '').filter((cell) => !isUsualMissing(cell));
}

function voteForHeader(first: string, below: readonly string[]): number {
  if (isUsualMissing(first)) return 0;
  const distinct = new Set(below);
  if (distinct.has(first)) return -1;
  if (below.length === 0) return 0;
  const values = [...distinct];
  if (values.every(isTruthWord)) return isTruthWord(first) ? -1 : WORD_OVER_VALUES;
  if (!values.every(looksMeasured)) return distinct.size <= below.length / 2 ? 1 : 0;
  if (!looksMeasured(first)) return WORD_OVER_VALUES;
  const zeroOne = (value: string): boolean => value === '0' || value === '1';
  return values.every(zeroOne) && !zeroOne(first) ? 1 : -1;
}

/** The cells after any words, if they are ascending whole numbers. */
function ascendingEnd(first: readonly string[]): string[] {
  const cells = first.slice(Math.max(0, first.findIndex(looksMeasured)));
  return cells.every((cell, at) => /^\d+$/.test(cell) && (at === 0 || +cell > +cells[at - 1])) ? cells : [];
}

/** Years above other values, or 0, 1, 2, … above 0/1 rows. */
function isNumberedHeader(names: readonly string[], columns: readonly string[][]): boolean {
  if (names.length < 2) return false;
  if (names.every((name, at) => isYearOverOthers(name, columns[at]))) return true;
  const counting = names.every((name, at) => name === String(Number(names[0]) + at));
  const below = columns.flat().map(Number);
  return counting && names.length > 2 && below.length > 0 && below.every((value) => value === 0 || value === 1);
}

/** A few amounts may look like years by chance. */
function isYearOverOthers(name: string, below: readonly string[]): boolean {
  return YEAR.test(name) && 4 * below.filter((cell) => YEAR.test(cell)).length <= below.length;
}

/** Names for the columns: c1, c2, … where there is none, and a_2, a_3, … where one repeats. */
export function columnNames(cells: readonly string[]): string[] {
  const written = new Set(cells);
  const taken = new Set<string>();
  const lastNumber = new Map<string, number>();
  return cells.map((cell, at) => {
    const stem = cell || `c${at + 1}`;
    let name = stem;
    while (taken.has(name) || (name !== cell && written.has(name))) {
      lastNumber.set(stem, (lastNumber.get(stem) ?? 1) + 1);
      name = `${stem}_${lastNumber.get(stem)}`;
    }
    taken.add(name);
    return name;
  });
}
