import { defineTask } from '../../../run/task.ts';
import type { Cell } from '../../../table/table.ts';
import { countRoutes, setValues } from '../batch/decisions.ts';
import { Counts } from '../counts.ts';
import type { Layout } from '../layout.ts';
import type { RouteCount } from '../schema.ts';
import type { DecidedShare } from './decide-share.task.ts';

export interface Tallying {
  layout: Layout;
  /** The pairs to count apart before any other, each with a count of 0. */
  known: RouteCount[];
}

export interface Tally {
  counts: RouteCount[];
  /** For each field that rules set, a value of each type that it has. */
  sets: Cell[][];
  warning?: string;
  scoringFault?: string;
}

export const oneOfEachType = (cells: readonly Cell[]): Cell[] => [
  ...new Map(cells.map((cell) => [typeof cell, cell])).values(),
];

export default defineTask(
  'analyses/events/cluster/tally',
  ({ layout, known }: Tallying) =>
    ({ decided, warning, scoringFault }: DecidedShare): Tally => ({
      warning,
      scoringFault,
      counts: countRoutes(decided, new Counts(known)).inOrder(),
      sets: setValues(decided, layout).map(oneOfEachType),
    }),
);
