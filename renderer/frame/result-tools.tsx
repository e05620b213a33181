import type { ReactNode } from 'react';
import type { TableInfo } from '../../engine/api/protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { ChartButton } from '../views/charts/chart-button.tsx';
import { ExportMenu } from '../widgets/export-menu.tsx';
import { Icon, IconButton } from '../widgets/icon.tsx';

/** The same for every result. Chart and Export take the table named by `title`, and Report the whole run. */
export function ResultTools({ run, title, table }: { run: string; title: string; table: TableInfo }): ReactNode {
  const wide = useWorkbench(({ hidden }) => hidden.sidebar && hidden.options);
  const hidePanels = useWorkbench((state) => state.hidePanels);
  const exportShown = useWorkbench((state) => state.exportShown);
  const openTab = useWorkbench((state) => state.openTab);
  return (
    <>
      <IconButton
        icon="sides"
        label={`${wide ? 'Show' : 'Hide'} the side panels`}
        onClick={() => hidePanels({ sidebar: !wide, options: !wide })}
      />
      <ChartButton />
      <ExportMenu
        subject={`The table ${title}`}
        formats={table.formats}
        onChoose={({ format }) => exportShown(format)}
      />
      <button
        className="button"
        title="Report this run's summary, charts and tables, as a file to pass on"
        onClick={() => openTab('report', run)}
      >
        <Icon name="report" />
        Report
      </button>
    </>
  );
}
