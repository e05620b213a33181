import { radixOrder } from '../../../table/radix-order.ts';
import { gather } from '../../../table/take.ts';
import { lineCount, type Cells, type Lines, type Ordering } from './lines.ts';
import type { Pace } from './pace.ts';

/** Each line's weight while all lines remain, and the number of lines that hold each item. */
export async function weigh(lines: Lines, pace: Pace): Promise<{ weights: Int32Array; counts: Int32Array }> {
  const { offsets, codes } = lines;
  const counts = new Int32Array(lines.itemCount);
  const weights = new Int32Array(lineCount(lines));
  await pace(weights.length, (line) => {
    for (let at = offsets[line]; at < offsets[line + 1]; at++) counts[codes[at]]++;
  });
  await pace(weights.length, (line) => {
    for (let at = offsets[line]; at < offsets[line + 1]; at++) weights[line] += counts[codes[at]];
  });
  return { weights, counts };
}

/** The weights of the transposed table, without the memory that transposing takes. */
export async function weighColumns({ rows, columnCount, columnOf, valueOf }: Cells, pace: Pace): Promise<Int32Array> {
  const { offsets, codes } = rows;
  const weights = new Int32Array(columnCount);
  const inRow = new Int32Array(valueOf.length);
  await pace(lineCount(rows), (row) => {
    const [start, end] = [offsets[row], offsets[row + 1]];
    for (let at = start; at < end; at++) inRow[valueOf[codes[at]]]++;
    for (let at = start; at < end; at++) weights[columnOf[codes[at]]] += inRow[valueOf[codes[at]]];
    for (let at = start; at < end; at++) inRow[valueOf[codes[at]]] = 0;
  });
  return weights;
}

export function lightestFirst(weights: Int32Array): Ordering {
  const lines = radixOrder(weights.length, [{ values: weights }]);
  return { lines, weights: gather(weights, lines) };
}
