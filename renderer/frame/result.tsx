import { useMemo, type ReactNode } from 'react';
import { DropdownMenu, Tabs } from 'radix-ui';
import type { TableSpec } from '../../engine/analyses/contract.ts';
import type { DatasetInfo, JobInfo, JobResult, TableInfo } from '../../engine/api/protocol.ts';
import { analysisOf, shownTable, tablesOf } from '../state/select.ts';
import { useWorkbench } from '../state/store.ts';
import { viewOf } from '../views/list.ts';
import { describeChanges } from '../widgets/form/option-words.ts';
import { formatCount, formatDuration, formatInteger } from '../widgets/format.ts';
import { resultColumns } from '../widgets/grid/columns.ts';
import { Icon } from '../widgets/icon.tsx';
import { StateMessage } from '../widgets/state-message.tsx';
import { EngineGrid } from './engine-grid.tsx';
import { EngineText, Notes } from './engine-text.tsx';

export function Result({ job, result, dataset }: { job: JobInfo; result: JobResult; dataset: DatasetInfo }): ReactNode {
  const catalog = useWorkbench((state) => state.catalog);
  const shown = useWorkbench((state) => shownTable(state, job));
  const showTable = useWorkbench((state) => state.showTable);
  const { Overview } = viewOf(job);
  const { summary, notes, tables, timings } = result;

  const facts = [dataset.name, ...describeChanges(analysisOf(catalog, job).options, job.options)];
  if (timings) {
    const { startupMs, loadMs, computeMs, threadsUsed } = timings;
    facts.push(`${formatDuration(startupMs + loadMs + computeMs)} on ${formatCount(threadsUsed, 'thread')}`);
  }
  return (
    <>
      <header className="view-header">
        <h1>
          <EngineText>{summary}</EngineText>
        </h1>
        <p className="quiet">{facts.join(' · ')}</p>
      </header>
      {Overview && <Overview tables={tables} />}
      <Tabs.Root className="pane" value={shown.name} onValueChange={(name) => showTable(job.id, name)}>
        <div className="toolbar">
          <Tabs.List aria-label="Result tables">
            {tablesOf(catalog, job).map(({ name, title, description }) => (
              <Tabs.Trigger key={name} value={name} title={description}>
                {title} <span className="quiet">{formatInteger(tables[name].rowCount)}</span>
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <ExportMenu />
        </div>
        <Tabs.Content className="pane" value={shown.name} tabIndex={-1}>
          <ResultTable job={job} spec={shown} table={tables[shown.name]} />
        </Tabs.Content>
      </Tabs.Root>
      <Notes notes={notes} />
    </>
  );
}

function ResultTable({ job, spec, table }: { job: JobInfo; spec: TableSpec; table: TableInfo }): ReactNode {
  const sort = useWorkbench((state) => state.shown[job.id]?.sorts?.[spec.name]);
  const sortTable = useWorkbench((state) => state.sortTable);
  const view = viewOf(job);
  const columns = useMemo(
    () =>
      resultColumns(table, spec.columns).map((column) => ({ ...column, ...view.columns?.[spec.name]?.[column.name] })),
    [table, spec, view],
  );
  if (table.rowCount === 0) {
    return (
      <StateMessage icon="info" title={`No ${spec.title.toLowerCase()}`}>
        <p className="quiet">
          <EngineText>{view.empty?.[spec.name] ?? spec.description}</EngineText>
        </p>
      </StateMessage>
    );
  }
  return (
    <EngineGrid
      label={spec.title}
      table={table}
      columns={columns}
      sort={sort}
      onSort={(next) => sortTable(job.id, spec.name, next)}
    />
  );
}

function ExportMenu(): ReactNode {
  const exportShown = useWorkbench((state) => state.exportShown);
  return (
    // A modal menu would add an inline style sheet, which the content security policy forbids.
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="button">
        <Icon name="download" />
        Export
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          <DropdownMenu.Item onSelect={() => exportShown('csv')}>As CSV</DropdownMenu.Item>
          <DropdownMenu.Item onSelect={() => exportShown('json')}>As JSON</DropdownMenu.Item>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
