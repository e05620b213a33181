import { breathe } from '../../../run/runner.ts';
import { defineTask } from '../../../run/task.ts';
import { checkLines } from './limits.ts';
import { lineCount, transpose, type Cells, type Ordering } from './lines.ts';
import { pacedBy } from './pace.ts';
import { peel } from './peel.ts';
import { findTwins, noTwins } from './twins.ts';

export const AXES = ['rows', 'columns'] as const;

export interface Peeling {
  path: string;
  cells: Cells;
  method: 'minus' | 'heaviest';
  /** For each axis, the share of its work that is done. Only the progress bar reads it. */
  done: Float32Array;
}

export default defineTask('analyses/rules/order/peel', ({ path, cells, method, done }: Peeling, { checkpoint }) => {
  const pace = pacedBy(() => breathe().then(checkpoint));

  return async (axis: (typeof AXES)[number]): Promise<Ordering> => {
    const lines = axis === 'rows' ? cells.rows : await transpose(cells, pace);
    const count = lineCount(lines);
    const minus = method === 'minus';
    const twins = minus ? await findTwins(lines, pace) : noTwins(count);
    checkLines(path, twins.firsts.length, minus ? `different ${axis}` : axis, lines.codes.length / count, method);
    const slot = AXES.indexOf(axis);
    return peel(lines, twins, minus ? 'lightest' : 'heaviest', pace, (fraction) => (done[slot] = fraction));
  };
});
