import { weigh } from './conformity.ts';
import { lineCount, type Lines, type Ordering } from './lines.ts';
import type { Pace } from './pace.ts';
import { Scales } from './scales.ts';
import type { Twins } from './twins.ts';

/** Packing costs a pass over the cells, which fewer removals than this do not repay. */
const FEWEST_REMOVALS_A_PACK = 1024;

/**
 * Removes the lightest line, or the heaviest, and recounts until none is left: the minus technique of Mullat's
 * monotone systems. `onProgress` hears the share of the work that is done.
 *
 * Twins go in one step, which is right for the lightest only: removing a line lightens its twins at least as much as
 * any other line, and only a line with more items, which is heavier, loses as much.
 */
export async function peel(
  lines: Lines,
  { firsts, next }: Twins,
  first: 'lightest' | 'heaviest',
  pace: Pace,
  onProgress: (fraction: number) => void,
): Promise<Ordering> {
  const { weights, counts } = await weigh(lines, pace);
  const sign = first === 'lightest' ? 1 : -1;
  const scales = new Scales(lines, counts, firsts.slice(), (line) => sign * weights[line]);
  const ordering = { lines: new Int32Array(lineCount(lines)), weights: new Int32Array(lineCount(lines)) };
  let placed = 0;

  for (let left = firsts.length; left > 0;) {
    await scales.pack(pace);
    await pace(Math.min(left, Math.max(FEWEST_REMOVALS_A_PACK, left >> 2)), () => {
      let line = scales.nextLine;
      const length = lines.offsets[line + 1] - lines.offsets[line];
      let removed = 0;
      do {
        ordering.lines[placed] = line;
        ordering.weights[placed++] = sign * scales.nextKey - length * removed++;
        line = next[line];
      } while (line > 0);
      scales.removeNext(-sign * removed);
      onProgress(1 - (--left / firsts.length) ** 2);
    });
  }
  return ordering;
}
