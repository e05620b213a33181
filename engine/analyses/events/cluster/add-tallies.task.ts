import { defineTask } from '../../../run/task.ts';
import { Counts } from '../counts.ts';
import { oneOfEachType, type Tally, type Tallying } from './tally.task.ts';

export default defineTask(
  'analyses/events/cluster/add-tallies',
  ({ layout }: Tallying) =>
    (tallies: Tally[]): Tally => ({
      counts: new Counts(tallies.flatMap(({ counts }) => counts)).inOrder(),
      warning: tallies.find(({ warning }) => warning)?.warning,
      scoringFault: tallies.find(({ scoringFault }) => scoringFault)?.scoringFault,
      sets: layout.sets.map((_, at) => oneOfEachType(tallies.flatMap(({ sets }) => sets[at]))),
    }),
);
