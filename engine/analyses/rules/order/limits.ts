import { InputError } from '../../../errors.ts';
import { grouped } from '../../../words.ts';
import type { Method } from './order-options.ts';

/** No weight exceeds the number of cells, so these also keep every weight exact in 32 bits. */
const MOST_CELLS = 500_000_000;
const MOST_CELLS_TO_RECOUNT = 100_000_000;

/** A removal costs each remaining line about as much as 50 more items would. */
const OVERHEAD_ITEMS = 50;
const MOST_WORK = 500_000 ** 2 * (50 + OVERHEAD_ITEMS);
const WORK_A_MS = 3e8;

const ADVICE = 'Use --method conformity, which sorts once, or order a sample.';

export function checkCells(path: string, cells: number, method: Method): void {
  const most = method === 'conformity' ? MOST_CELLS : MOST_CELLS_TO_RECOUNT;
  if (cells <= most) return;
  throw new InputError(
    `${path} has ${grouped(cells)} cells with an item, and --method ${method} takes at most ${grouped(most)}. ` +
      (cells > MOST_CELLS ? 'Order a sample, or fewer columns.' : ADVICE),
  );
}

/** Refuses more lines than can be recounted in a minute or two. `noun` says what they are. */
export function checkLines(path: string, count: number, noun: string, meanLength: number, method: Method): void {
  const most = Math.floor(Math.sqrt(MOST_WORK / (meanLength + OVERHEAD_ITEMS)));
  if (count === 0 || count <= most) return;
  throw new InputError(
    `${path} has ${grouped(count)} ${noun}, and --method ${method} takes at most ${grouped(most)} of this length, ` +
      `since its time grows with their square. ${ADVICE}`,
  );
}

export function estimateMs(count: number, cells: number): number {
  return (count * (cells + count * OVERHEAD_ITEMS)) / WORK_A_MS;
}
