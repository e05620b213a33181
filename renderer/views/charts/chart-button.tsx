import type { ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { Icon } from '../../widgets/icon.tsx';

/** Opens the chart builder on a data set, or on the table that a run has on show. */
export function ChartButton({ owner }: { owner: string }): ReactNode {
  const openTab = useWorkbench((state) => state.openTab);
  return (
    <button className="button" onClick={() => openTab('charts', owner)}>
      <Icon name="chart" />
      Chart
    </button>
  );
}
