import { serialize } from 'node:v8';
import { InputError } from '../../../errors.ts';
import type { Cluster, Shares, Written } from '../../../run/cluster.ts';
import type { RunContext } from '../../../run/context.ts';
import { readSharedTable, type SharedTable } from '../../../table/shares/shared-table.ts';
import { writtenTables } from '../../../table/shares/written.ts';
import { streamOf } from '../../../table/table-stream.ts';
import { formatBytes } from '../../../words.ts';
import type { Findings } from '../../contract.ts';
import { dropUntrueNotes } from '../batch/as-written.ts';
import decide, { type Deciding } from '../batch/decide.task.ts';
import { addedColumns, eventColumns, raggedAsText, renamed } from '../batch/decisions.ts';
import { sumUp } from '../batch/findings.ts';
import { fieldsOf, readingOf } from '../batch/read-events.ts';
import { decidingBy, withRouting } from '../batch/run.ts';
import { writtenTypes } from '../batch/spelling.ts';
import { Counts, MOST_PAIRS } from '../counts.ts';
import { typeOfCells } from '../entries.ts';
import { layoutOf, maskingOf, type Layout } from '../layout.ts';
import type { BatchOptions } from '../options.ts';
import addTallies from './add-tallies.task.ts';
import decideShare, { type DecidedShare } from './decide-share.task.ts';
import joinSpellings from './join-spellings.task.ts';
import spell from './spell.task.ts';
import tally, { type Tally } from './tally.task.ts';
import writeDecisions from './write-decisions.task.ts';
import writeLookups from './write-lookups.task.ts';

/** Every task unpacks them anew. */
const MOST_SHIPPED_BYTES = 128e6;

export function runOnCluster(
  inputs: readonly string[],
  options: BatchOptions,
  cluster: Cluster,
  context: RunContext,
  mostShippedBytes = MOST_SHIPPED_BYTES,
): Promise<Findings> {
  return withRouting(options, context, async (routing, tables) => {
    checkSize(decidingBy(routing, tables, layoutOf([], tables, routing.isScored)), mostShippedBytes);
    const input = await readSharedTable(inputs, readingOf(options), cluster, context);
    dropUntrueNotes(context);
    const fields = fieldsOf(input.name, input.form.columns, options);
    routing.checkOptions(fields);
    if (tables) routing.checkRules(tables, fields);
    const { columns: written, ragged } = await typesOf(input, cluster);

    context.enter('compute');
    const layout = layoutOf(fields, tables, routing.isScored);
    const deciding = decidingBy(routing, tables, layout);
    const { score, scoreFolder, scoreTimeout } = options;
    const scoring = { score, scoreFolder, scoreTimeout };
    const shared = { form: input.form, columns: renamed(written, fields), deciding, scoring };
    const shares = await cluster.map(input.shares, { task: decideShare, shared });
    const { counts, sets, warning, scoringFault } = await tallyOf(shares, layout, cluster);
    if (warning) context.note('warning', `On an executor: ${warning}`);

    const [version, setTypes] = [tables?.version, sets.map(typeOfCells)];
    const none = await decide.prepare(deciding, { checkpoint() {} })({
      table: { rowCount: 0, columns: [] },
      scores: [],
    });
    const added = streamOf(addedColumns(none, layout, version, setTypes)).columns;
    const columns = [...eventColumns(raggedAsText(written, ragged), layout), ...added];
    const label = 'Writing';
    const writing = { task: writeDecisions, shared: { layout, version, setTypes, columns }, label };
    const long: Record<string, Written> = {
      decisions: await cluster.write(shares, { ...writing, table: 'decisions' }),
    };
    if (routing.lookups.length > 0) {
      long.lookups = await cluster.write(shares, { task: writeLookups, shared: layout, label, table: 'lookups' });
    }
    return {
      ...sumUp(new Counts(counts), input.rowCount, { tables, layout, options, scoringFault }, context),
      ...writtenTables(long, context),
      masking: maskingOf(columns, options),
    };
  });
}

function checkSize(deciding: Deciding, most: number): void {
  const { length } = serialize(deciding);
  if (length <= most) return;
  throw new InputError(
    `The rules, the lookups and the blacklist take ${formatBytes(length)}, and at most ${formatBytes(most)} are sent to ` +
      'executors. Leave out the records and columns that are not needed, or drop --spark.',
  );
}

async function typesOf({ form, shares }: SharedTable, cluster: Cluster): Promise<ReturnType<typeof writtenTypes>> {
  if (!form.typing) return { columns: form.columns, ragged: [] };
  const step = { task: spell, merge: joinSpellings, shared: form, label: 'Finding types' };
  return writtenTypes(form.columns, await cluster.aggregate(shares, step));
}

async function tallyOf(shares: Shares<DecidedShare>, layout: Layout, cluster: Cluster): Promise<Tally> {
  const pass = (known: Tally['counts']): Promise<Tally> =>
    cluster.aggregate(shares, { task: tally, merge: addTallies, shared: { layout, known }, label: 'Deciding' });
  const first = await pass([]);
  // A share with too many pairs may have counted among the others one that came earlier elsewhere.
  return first.counts.length <= MOST_PAIRS ? first : pass(first.counts.map((pair) => ({ ...pair, count: 0 })));
}
