import { sharedInt32 } from '../../../run/arena.ts';
import type { RunContext } from '../../../run/context.ts';
import { checkLines, estimateMs } from './limits.ts';
import { lineCount, type Cells, type Ordering } from './lines.ts';
import peelTask, { AXES, type Peeling } from './peel.task.ts';

const REPORT_MS = 100;
const label = 'Ordering';

/** The rows and the columns, each ordered by removing and recounting. */
export async function orderByRecounting(
  path: string,
  cells: Cells,
  method: Peeling['method'],
  context: RunContext,
): Promise<Ordering[]> {
  const { rows, columnCount } = cells;
  const cellCount = rows.codes.length;
  // The task would find this out only once the rows are done, if it has one thread.
  checkLines(path, columnCount, 'columns or items', cellCount / columnCount, method);

  const done = new Float32Array(new SharedArrayBuffer(4 * AXES.length));
  const sharedRows = { ...rows, offsets: inSharedMemory(rows.offsets), codes: inSharedMemory(rows.codes) };
  const shared = { path, cells: { ...cells, rows: sharedRows }, method, done };
  const [rowMs, columnMs] = [estimateMs(lineCount(rows), cellCount), estimateMs(columnCount, cellCount)];
  const reporter = setInterval(() => {
    // A cancel is left for the stage to raise.
    context.progress(label, (done[0] * rowMs + done[1] * columnMs) / (rowMs + columnMs || 1)).catch(() => {});
  }, REPORT_MS);
  try {
    return await context.map({ task: peelTask, shared, partitions: AXES, label, estimatedMs: rowMs + columnMs });
  } finally {
    clearInterval(reporter);
  }
}

function inSharedMemory(values: Int32Array): Int32Array {
  const copy = sharedInt32(values.length);
  copy.set(values);
  return copy;
}
