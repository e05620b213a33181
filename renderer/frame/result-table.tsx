import { useMemo, useState, type ReactNode } from 'react';
import type { TableSpec } from '../../engine/analyses/contract.ts';
import type { JobInfo, Selection, TableInfo } from '../../engine/api/protocol.ts';
import { originOf } from '../../engine/report/schema.ts';
import type { Filter } from '../../engine/table/filter.ts';
import { useWorkbench } from '../state/store.ts';
import { viewOf, views } from '../views/list.ts';
import { resultColumns } from '../widgets/grid/columns.ts';
import { IconButton } from '../widgets/icon.tsx';
import { StateMessage } from '../widgets/state-message.tsx';
import { Switch } from '../widgets/switch.tsx';
import { EngineGrid } from './engine-grid.tsx';
import { EngineText } from './engine-text.tsx';
import { FilterBar } from './filter-bar.tsx';
import { useFiltered } from './use-filtered.ts';

interface Props {
  job: JobInfo;
  spec: TableSpec;
  table: TableInfo;
}

export function ResultTable({ job, spec, table }: Props): ReactNode {
  const { empty, instead } = viewOf(job);
  const Instead = instead?.[spec.name];
  const explorer = <Explorer {...{ job, spec, table }} />;
  if (table.rowCount > 0) return Instead ? <Instead table={table}>{explorer}</Instead> : explorer;
  return (
    <StateMessage icon="info" title={`No ${spec.title.toLowerCase()}`}>
      <p className="quiet">
        <EngineText>{empty?.[spec.name] ?? spec.description}</EngineText>
      </p>
    </StateMessage>
  );
}

/** A grid with its filters above it, and one of the view's panels below. */
function Explorer({ job, spec, table }: Props): ReactNode {
  const { sort, filter } = useWorkbench((state) => state.shown[job.id]?.selections?.[spec.name]) ?? {};
  const select = useWorkbench((state) => state.select);
  const onFilter = (filter?: Filter): void => select(job.id, spec.name, { filter });
  const view = viewOf(job);
  const analyses = useWorkbench((state) => state.catalog.analyses);
  const columns = useMemo(() => {
    // A pipeline's table reads as it does in the view of the analysis that made it.
    const origin = job.pipeline === undefined ? undefined : originOf({ ...table, name: spec.name }, analyses);
    const own = origin ? views[origin.analysis]?.columns?.[origin.table.name] : view.columns?.[spec.name];
    return resultColumns(table, spec.columns).map((column) => ({ ...column, ...own?.[column.name] }));
  }, [job.pipeline, table, spec, view, analyses]);
  const { passing, applied, error } = useFiltered(table, filter);
  const selection = useMemo(() => ({ sort, filter: applied }), [sort, applied]);

  const panels = view.panels?.[spec.name] ?? {};
  const titles = Object.keys(panels);
  // Undefined until a panel is first opened, and empty once it has been closed.
  const [open, setOpen] = useState<string>();
  const [large, setLarge] = useState(false);
  const Panel = open ? panels[open] : undefined;
  // A row's place means nothing under another filter or order.
  const [chosen, setChosen] = useState<{ row: number; among: Selection }>();
  const selected = chosen?.among === selection ? chosen.row : undefined;

  function onSelect(row: number): void {
    setChosen({ row, among: selection });
    setOpen(open ?? titles[0]);
  }

  return (
    <>
      <FilterBar {...{ table, columns, onFilter }} filter={filter ?? {}} passing={passing.rowCount}>
        {titles.length > 0 && (
          <Switch
            label="Panels"
            choices={titles.map((title) => [title, title])}
            value={open}
            onChoose={(title) => setOpen(title === open ? '' : title)}
          />
        )}
      </FilterBar>
      <div className="pane" hidden={Panel && large}>
        {error || passing.rowCount === 0 ? (
          <StateMessage icon={error ? 'warning' : 'info'} title="Nothing passes the filters">
            <p className="quiet">{error ?? 'Loosen them, or clear them.'}</p>
          </StateMessage>
        ) : (
          <EngineGrid
            label={spec.title}
            table={passing}
            {...{ columns, selected, onSelect, ...selection }}
            onSort={(sort) => select(job.id, spec.name, { sort })}
          />
        )}
      </div>
      {Panel && (
        <section className="panel" aria-label={open} data-large={large}>
          <Panel table={passing} {...{ job, columns, selection, onFilter, selected, onSelect }} filter={filter ?? {}} />
          <div className="corner">
            <IconButton
              icon={large ? 'shrink' : 'enlarge'}
              label={large ? 'Shrink' : 'Enlarge'}
              onClick={() => setLarge(!large)}
            />
            <IconButton icon="close" label={`Close ${open}`} onClick={() => setOpen('')} />
          </div>
        </section>
      )}
    </>
  );
}
