import { useContext, type ReactNode } from 'react';
import { useWorkbench } from '../../state/store.ts';
import { TabContext } from '../../state/tab-hooks.ts';
import { Icon } from '../../widgets/icon.tsx';

/** Opens the chart builder on the data set or the run whose tab this is. */
export function ChartButton(): ReactNode {
  const owner = useContext(TabContext);
  const openTab = useWorkbench((state) => state.openTab);
  return (
    <button className="button chart-button" title="Chart this table" onClick={() => openTab('charts', owner)}>
      <Icon name="chart" />
      Chart
    </button>
  );
}
