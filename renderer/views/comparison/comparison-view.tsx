import type { ReactNode } from 'react';
import type { ChartSpec } from '../../../engine/report/charts.ts';
import { useWorkbench } from '../../state/store.ts';
import { Card } from '../../widgets/card.tsx';
import { Chart } from '../../widgets/chart/chart.tsx';
import { Awaited } from '../../widgets/state-message.tsx';
import { useChart, type ChartedTable } from '../charts/use-chart.ts';
import type { OverviewProps, View } from '../view.ts';

/** The charts that a comparison's tables declare, which are also those of its report. */
function Charts({ result: { tables } }: OverviewProps): ReactNode {
  const specs = useWorkbench((state) => state.catalog.comparisonTables);
  return (
    <div className="comparison" role="region" aria-label="Charts" tabIndex={0}>
      {specs.flatMap(({ name, columns, charts = [] }) =>
        charts.map((spec) => <Declared key={spec.title} table={{ id: tables[name].id, specs: columns }} spec={spec} />),
      )}
    </div>
  );
}

function Declared({ table, spec }: { table: ChartedTable; spec: ChartSpec }): ReactNode {
  const { value, error } = useChart(table, spec);
  return (
    <Card title={spec.title} className={spec.mark === 'timeline' ? 'wide' : ''} padded>
      {value ? (
        <Chart {...value} height={spec.mark === 'line' ? 150 : 118} />
      ) : (
        <Awaited what="The chart" error={error} />
      )}
    </Card>
  );
}

export const comparisonView: View = { Overview: Charts };
