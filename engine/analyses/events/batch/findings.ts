import type { RunContext } from '../../../run/context.ts';
import { collect } from '../../../table/collect.ts';
import { writeParquet } from '../../../table/duck/duck.ts';
import { fromRows } from '../../../table/from-rows.ts';
import { streamOf, type TableStream } from '../../../table/table-stream.ts';
import type { Table } from '../../../table/table.ts';
import { counted, grouped } from '../../../words.ts';
import type { Findings } from '../../contract.ts';
import { Counts } from '../counts.ts';
import type { DecisionTables } from '../decision-table/index.ts';
import { typeOfCells } from '../entries.ts';
import { setupTable } from '../history/of-run.ts';
import { maskingOf, type Layout } from '../layout.ts';
import type { BatchOptions } from '../options.ts';
import { unscoredIn } from '../scoring/unscored.ts';
import { routesSpec, rulesSpec } from '../tables.ts';
import type { WrittenTable } from './as-written.ts';
import { addedColumns, countRoutes, eventColumns, lookupRecords, raggedAsText, setValues } from './decisions.ts';
import { inStep } from './in-step.ts';
import { MOST_HELD_CELLS } from './limits.ts';

const ROUTES_IN_SUMMARY = 6;

/** What a run decides by. */
export interface Setting {
  tables: DecisionTables | undefined;
  layout: Layout;
  options: BatchOptions;
  /** As `Model.fault`. */
  scoringFault: string | undefined;
}

/** `decided` is as the task gives it. */
export async function findingsOf(
  events: WrittenTable,
  decided: Table,
  setting: Setting,
  context: RunContext,
): Promise<Findings> {
  const { tables, layout, options } = setting;
  const { rowCount } = decided;
  const added = addedColumns(decided, layout, tables?.version, setValues(decided, layout).map(typeOfCells));
  const decisions = sideBySide(events, layout, added);
  const {
    summary,
    failure,
    tables: { setup, ...totals },
  } = sumUp(countRoutes(decided, new Counts()), rowCount, setting, context);
  const lookups = lookupRecords(decided, layout);
  const small = { ...totals, ...(lookups.columns.length > 0 && { lookups }), setup };
  const about = { summary, failure, masking: maskingOf(decisions.columns, options) };
  if (rowCount * events.columns.length <= MOST_HELD_CELLS) {
    return { tables: { decisions: await collect(decisions), ...small }, ...about };
  }
  const path = context.resultFile('.parquet');
  await writeParquet({ ...decisions, columns: raggedAsText(decisions.columns, events.ragged) }, path, context);
  return { tables: small, large: { decisions: { parquet: [path], rowCount } }, ...about };
}

/** All that is not as long as the input. */
export function sumUp(
  counts: Counts,
  rowCount: number,
  { tables, layout, options, scoringFault }: Setting,
  context: RunContext,
): Findings {
  const byRoute = new Counts(counts.list().map((pair) => ({ ...pair, rule: null }))).list();
  const withShares = (pairs: typeof byRoute) => pairs.map((pair) => ({ ...pair, share: pair.count / rowCount }));
  const { warning, failure } = unscoredIn(byRoute, scoringFault);
  if (warning) context.note('warning', warning);

  const routes = byRoute.slice(0, ROUTES_IN_SUMMARY).map(({ route, count }) => `${grouped(count)} ${route}`);
  if (byRoute.length > routes.length) routes.push(counted(byRoute.length - routes.length, 'more route'));
  return {
    tables: {
      routes: fromRows(routesSpec.columns, withShares(byRoute)),
      rules: fromRows(rulesSpec.columns, withShares(counts.list())),
      setup: setupTable({ tables, layout, defaultRoute: options.defaultRoute, cards: options.card }),
    },
    summary: `${counted(rowCount, 'event')}${routes.length > 0 ? `: ${routes.join(', ')}` : ''}.`,
    failure,
  };
}

function sideBySide(events: WrittenTable, layout: Layout, added: Table): TableStream {
  const right = streamOf(added);
  async function* batches(): AsyncGenerator<Table> {
    for await (const [own, more] of inStep(await events.open(), right)) {
      yield { rowCount: own.rowCount, columns: [...eventColumns(own.columns, layout), ...more.columns] };
    }
  }
  return { columns: [...eventColumns(events.columns, layout), ...right.columns], batches: batches() };
}
