import { useEffect, useState, type ReactNode } from 'react';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import type { Cell } from '../../../engine/table/table.ts';
import { useWorkbench } from '../../state/store.ts';
import { BarChart, type Bar } from '../../widgets/bar-chart.tsx';
import { formatDuration } from '../../widgets/format.ts';
import type { View } from '../view.ts';

const PHASES = { startup_ms: 'Start-up', load_ms: 'Load', compute_ms: 'Compute' };
const formatMegabytes = (megabytes: number): string => `${Math.round(megabytes)} MB`;

function Charts({ tables: { configurations } }: { tables: Record<string, TableInfo> }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const notify = useWorkbench((state) => state.notify);
  const [rows, setRows] = useState<Cell[][]>([]);
  const { id, rowCount, columns } = configurations;
  useEffect(() => {
    engine.rows(id, 0, rowCount).then(setRows, ({ message }: Error) => notify({ tone: 'error', message }));
  }, [engine, notify, id, rowCount]);

  const cell = (row: Cell[], name: string): Cell => row[columns.findIndex((column) => column.name === name)];
  const barsOf = (names: string[]): Bar[] =>
    rows.map((row) => ({
      label: String(cell(row, 'configuration')),
      values: names.map((name) => Number(cell(row, name))),
    }));
  if (rows.length === 0) return null;
  return (
    <div className="charts">
      <BarChart
        title="Time"
        bars={barsOf(Object.keys(PHASES))}
        series={Object.values(PHASES)}
        format={formatDuration}
      />
      <BarChart title="Peak memory" bars={barsOf(['peak_rss_mb'])} format={formatMegabytes} />
    </div>
  );
}

export const comparisonView: View = { Overview: Charts };
