import { rm } from 'node:fs/promises';
import type { ChartSpec } from '../../analyses/contract.ts';
import type { RunContext } from '../../run/context.ts';
import { writeParquet } from '../../table/duck/duck.ts';
import { openParquet } from '../../table/duck/parquet-source.ts';
import { withSession } from '../../table/duck/session.ts';
import { streamOf } from '../../table/table-stream.ts';
import type { ChartSource } from '../chart-data.ts';
import type { ChartColumn, ChartData } from '../plot/data.ts';
import { chartColumn, checkSpec, columnsNamed } from './channels.ts';
import { pick } from './pick.ts';
import { REDUCERS } from './reducers.ts';

export async function columnsOf(table: ChartSource, context: RunContext): Promise<ChartColumn[]> {
  if (!('parquet' in table)) return table.columns.map(chartColumn);
  const { fields } = await withSession(context, (session) => openParquet(session, [table.parquet]));
  return fields.map(({ head }) => chartColumn(head));
}

export async function reduce(table: ChartSource, spec: ChartSpec, context: RunContext): Promise<ChartData> {
  if ('parquet' in table) {
    return withSession(context, async (session) => {
      const picked = await pick(session, await openParquet(session, [table.parquet]), spec);
      const points = await REDUCERS[spec.mark](picked);
      return { ...picked.axes, points, notes: picked.notes };
    });
  }
  checkSpec(spec, table.columns.map(chartColumn));
  const columns = table.columns.filter(({ name }) => columnsNamed(spec).includes(name));
  const parquet = context.scratchFile('.parquet');
  try {
    await writeParquet(streamOf({ rowCount: table.rowCount, columns }), parquet, context);
    return await reduce({ parquet }, spec, context);
  } finally {
    await rm(parquet, { force: true });
  }
}
