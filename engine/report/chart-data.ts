import type { ChartSpec } from '../analyses/contract.ts';
import type { RunContext } from '../run/context.ts';
import { shielded } from '../run/shield.ts';
import type { Table } from '../table/table.ts';
import type { ChartColumn, ChartData } from './plot/data.ts';

export type ChartSource = Table | { parquet: string };

const reducer = () => shielded(() => import('./reduce/reduce.ts'));

/** Reduces a table of any size to what its chart draws. The work is DuckDB's, on threads of its own. */
export async function chartData(table: ChartSource, spec: ChartSpec, context: RunContext): Promise<ChartData> {
  return (await reducer()).reduce(table, spec, context);
}

export async function chartColumns(table: ChartSource, context: RunContext): Promise<ChartColumn[]> {
  return (await reducer()).columnsOf(table, context);
}
