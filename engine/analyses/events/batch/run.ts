import { CancelledError, InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { collect } from '../../../table/collect.ts';
import { maskText } from '../../../table/mask.ts';
import { streamOf } from '../../../table/table-stream.ts';
import type { Table } from '../../../table/table.ts';
import type { Findings } from '../../contract.ts';
import type { DecisionTables } from '../decision-table/index.ts';
import { layoutOf, type Layout } from '../layout.ts';
import type { BatchOptions } from '../options.ts';
import { Routing } from '../routing.ts';
import type { WrittenTable } from './as-written.ts';
import decide, { type Deciding, type Decisions, type Events } from './decide.task.ts';
import { findingsOf } from './findings.ts';
import { rowsBetween } from './in-step.ts';
import { MOST_HELD_CELLS } from './limits.ts';
import { readEvents } from './read-events.ts';
import { scoresOf } from './scores.ts';

const [LEAST_PARTITION_ROWS, MOST_PARTITION_ROWS] = [256, 8192];
const PARTITIONS_A_THREAD = 4;
const EVENTS_A_MS = 300;

export function runEvents(inputs: readonly string[], options: BatchOptions, context: RunContext): Promise<Findings> {
  return withRouting(options, context, async (routing, tables) => {
    const events = await readEvents(inputs, options, context);
    const fields = events.columns.map(({ name }) => name);
    routing.checkOptions(fields);
    if (tables) checkRules(tables, events, routing, context);

    context.enter('compute');
    const layout = layoutOf(fields, tables, routing.isScored);
    const decided = await decideAll(events, tables, layout, routing, context);
    return findingsOf(events, decided, { tables, layout, options, scoringFault: routing.model?.fault }, context);
  });
}

/** Reads the rules, the lookups and the blacklist for `work`, and masks card numbers in all that it says. */
export async function withRouting(
  options: BatchOptions,
  context: RunContext,
  work: (routing: Routing, tables: DecisionTables | undefined) => Promise<Findings>,
): Promise<Findings> {
  // A stream waits for a broker that is down. A run fails.
  const giveUp = new AbortController();
  const routing = new Routing(options, {
    signal: AbortSignal.any([giveUp.signal, ...(context.signal ? [context.signal] : [])]),
    secrets: context.secrets,
    note: (level, message) => context.notes.some((note) => note.message === message) || context.note(level, message),
    trouble: (_part, message) => message && giveUp.abort(new Error(message)),
  });
  try {
    const tables = options.rules ? await routing.readRules(options.rules) : undefined;
    await routing.load();
    return await work(routing, tables);
  } catch (error) {
    if (error instanceof CancelledError && giveUp.signal.aborted) throw giveUp.signal.reason;
    if (error instanceof Error) error.message = maskText(error.message);
    throw error;
  } finally {
    await routing.close();
    for (const note of context.notes) note.message = maskText(note.message);
  }
}

/** In JSON, a field may be absent from every event that happens to be there. */
function checkRules(tables: DecisionTables, events: WrittenTable, routing: Routing, context: RunContext): void {
  try {
    routing.checkRules(
      tables,
      events.columns.map(({ name }) => name),
    );
  } catch (error) {
    if (events.hasFixedColumns || !(error instanceof InputError)) throw error;
    context.note('warning', error.message);
  }
}

export function decidingBy(routing: Routing, tables: DecisionTables | undefined, layout: Layout): Deciding {
  const data = routing.dataFor(tables);
  return {
    ...data,
    lookups: data.lookups.map(({ name, field, records }) => ({ name, field, records })),
    blacklist: { flagged: data.blacklist.flagged },
    sets: layout.sets.map(([field]) => field),
    cards: routing.options.card,
  };
}

/** In rounds, each of as many events as fit in memory. */
async function decideAll(
  events: WrittenTable,
  tables: DecisionTables | undefined,
  layout: Layout,
  routing: Routing,
  context: RunContext,
): Promise<Table> {
  const shared = decidingBy(routing, tables, layout);
  const even = Math.ceil(events.rowCount / (context.threads * PARTITIONS_A_THREAD));
  const size = Math.min(Math.max(even, LEAST_PARTITION_ROWS), MOST_PARTITION_ROWS);
  const results: Decisions[] = [];
  let [partitions, rows, done]: [Events[], number, number] = [[], 0, 0];
  async function round(): Promise<void> {
    const stage = { task: decide, shared, partitions, label: 'Deciding', estimatedMs: rows / EVENTS_A_MS };
    await context.each(stage, (result) => results.push(result));
    [partitions, rows] = [[], 0];
  }
  for await (const batch of (await events.open()).batches) {
    for (let first = 0; first < batch.rowCount; first += size) {
      const table = rowsBetween(batch, first, first + size);
      const scores = await scoresOf(table, shared, routing.model);
      if (routing.model) await context.progress('Scoring', (done += table.rowCount) / events.rowCount);
      // This leaves out of the dictionaries what is not in these rows, and would be copied to the thread.
      partitions.push({ table: await collect({ columns: events.columns, batches: [table] }), scores });
      rows += table.rowCount;
    }
    if (rows * events.columns.length >= MOST_HELD_CELLS) await round();
  }
  // With no events, an empty partition gives the columns.
  if (events.rowCount === 0) partitions.push({ table: { rowCount: 0, columns: [] }, scores: [] });
  if (partitions.length > 0) await round();
  const warning = results.find(({ warning }) => warning)?.warning;
  if (warning) context.note('warning', warning);
  return collect({ columns: streamOf(results[0]).columns, batches: results });
}
