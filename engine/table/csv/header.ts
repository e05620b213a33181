import { isTruthWord } from '../values/interpret.ts';
import { isUsualMissing } from '../values/missing.ts';
import { looksMeasured } from '../values/numbers.ts';

/** The strongest vote: a word above numbers, dates or truth values. */
const WORD_OVER_VALUES = 3;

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
  if (isNumberedHeader(first, columns)) return { header: true, doubtful: false };

  const votes = first.map((cell, at) => voteForHeader(cell, columns[at]));
  const balance = votes.reduce((sum, vote) => sum + vote, 0);
  const cast = votes.reduce((sum, vote) => sum + Math.abs(vote), 0);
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

/** Years, or 0, 1, 2, …, as the names of all columns but perhaps the first. */
function isNumberedHeader(first: readonly string[], columns: readonly string[][]): boolean {
  const from = /^\d+$/.test(first[0]) ? 0 : 1;
  const names = first.slice(from);
  const counting = names.every((name, at) => name === String(Number(names[0]) + at));
  if (!counting || names.length < 2) return false;
  const below = columns.slice(from).flat().map(Number);
  const years = /^(19|20)\d\d$/.test(names[0]) && !below.some((value) => value >= 1900 && value < 2100);
  const pastAllValues = names.length > 2 && below.length > 0 && below.every((value) => value === 0 || value === 1);
  return years || pastAllValues;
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
