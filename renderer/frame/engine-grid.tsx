import { useCallback, type ComponentProps, type ReactNode } from 'react';
import type { Selection, TableInfo } from '../../engine/api/protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { useTabActions } from '../state/tab-hooks.ts';
import { Grid } from '../widgets/grid/grid.tsx';
import type { LoadRows } from '../widgets/grid/use-pages.ts';

/** With a filter, `table.rowCount` is that of the rows that pass. With `gridKey`, one grid serves table after table. */
type Props = { table: TableInfo; gridKey?: string } & Selection &
  Omit<ComponentProps<typeof Grid>, 'load' | 'rowCount'>;

/** A grid over a table that the engine holds. */
export function EngineGrid({ table: { id, rowCount }, gridKey = id, sort, filter, ...rest }: Props): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const load = useCallback<LoadRows>(
    (offset, limit, signal) => engine.rows(id, offset, limit, sort, signal, filter),
    [engine, id, sort, filter],
  );
  useTabActions({ copy });
  return <Grid key={gridKey} rowCount={rowCount} load={load} sort={sort} {...rest} />;
}

/** For the Edit menu, which has taken the focus from the grid. */
function copy(): void {
  (document.querySelector<HTMLElement>('.grid:focus') ?? document.querySelector<HTMLElement>('.grid'))?.focus();
  document.execCommand('copy');
}
