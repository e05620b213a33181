import { commonest } from '../csv/commonest.ts';
import { looksNumeric } from '../values/numbers.ts';

/** How far the start of a file speaks for a form: not at all, too little to choose it, enough, or beyond doubt. */
export type Likeness = 'no' | 'possible' | 'likely' | 'clear';

type Rows = readonly (readonly string[])[];

/**
 * Tells baskets from a table, which may be damaged. In a table a value keeps to its column, and nearly all rows are
 * equally long. Where the signs conflict the table wins, since its reader stops at a bad row and loses nothing.
 */
export function basketLikeness(lines: Rows): Likeness {
  const rows = lines.map((cells) => cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1));
  const width = commonest(rows.map(({ length }) => length));
  const usual = rows.filter(({ length }) => length === width);
  const odd = rows.length - usual.length;
  const veryUneven = 2 * odd >= rows.length;

  if (hasTableCells(rows) || (!veryUneven && share(rows, hasRepeat) > 0.2)) return 'no';
  const firstIsWidest = rows.every(({ length }) => length <= rows[0].length);
  if (startsWithNames(rows) && (firstIsWidest || 2 * odd <= rows.length)) {
    return veryUneven && wandering(rows) > 0.2 ? 'possible' : 'no';
  }

  const wanders = wandering(usual) > 0.1;
  if (lines.every(({ length }) => length === lines[0].length)) {
    // A spreadsheet pads short baskets with empty cells.
    if (4 * odd > rows.length && wandering(rows) > 0.2 && share(rows, hasRepeat) <= 0.2) return 'likely';
    return wanders ? 'possible' : 'no';
  }
  const uneven = veryUneven || (odd > 1 && (10 * odd > rows.length || rows[0].length !== width));
  if (uneven && odd > 2 && (wanders || new Set(rows.map(({ length }) => length)).size > 4)) return 'clear';
  return uneven || wanders ? 'likely' : 'no';
}

/** The same for lines that only spaces divide, where the other reading is a table of one column. */
export function spacedBasketLikeness(lines: Rows): Likeness {
  const rows = lines.map((cells) => cells.filter((cell) => cell !== ''));
  if (rows.every(({ length }) => length === 1)) return 'no';
  if (rows.every(isAscendingIntegers) && !hasTableCells(rows)) return 'clear';
  const mostlySpaced = share(rows, ({ length }) => length > 1) > 0.5;
  const likeness = basketLikeness(rows);
  if (likeness === 'clear' && rows.flat().every(isDigits)) return 'clear';
  if (!mostlySpaced) return 'no';
  return likeness !== 'no' && wandering(rows) > 0.1 ? 'likely' : 'possible';
}

/** Whether the first row is like a header or a title: words that no other row holds. */
export function startsWithNames([first, ...below]: Rows): boolean {
  const names = new Set(first.filter((cell) => cell !== ''));
  return ![...names].every(looksNumeric) && !below.some((cells) => cells.some((cell) => names.has(cell)));
}

/** Gaps inside rows, measurements, or hardly anything but 0 and 1. */
function hasTableCells(rows: Rows): boolean {
  const cells = rows.flat();
  return (
    share(rows, (row) => row.includes('')) > 0.2 ||
    share(cells, (cell) => /^[+-]?\d*[.,]\d+$/.test(cell)) > 0.1 ||
    share(cells, (cell) => cell === '0' || cell === '1') > 0.6
  );
}

/** Among cells whose value has stood in an earlier row, the share that stand in another place than it last did. */
function wandering(rows: Rows): number {
  const lastPlace = new Map<string, number>();
  const moves: boolean[] = [];
  for (const cells of rows) {
    cells.forEach((cell, place) => lastPlace.has(cell) && moves.push(lastPlace.get(cell) !== place));
    cells.forEach((cell, place) => lastPlace.set(cell, place));
  }
  return share(moves, Boolean);
}

function hasRepeat(cells: readonly string[]): boolean {
  return new Set(cells).size < cells.length;
}

function isDigits(cell: string): boolean {
  return /^\d+$/.test(cell);
}

/** As in the FIMI files. */
function isAscendingIntegers(cells: readonly string[]): boolean {
  return cells.every((cell, at) => isDigits(cell) && (at === 0 || Number(cell) > Number(cells[at - 1])));
}

function share<Member>(members: readonly Member[], holds: (member: Member) => boolean): number {
  return members.length === 0 ? 0 : members.filter(holds).length / members.length;
}
