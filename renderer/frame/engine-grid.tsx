import { useCallback, type ComponentProps, type ReactNode } from 'react';
import type { TableInfo } from '../../engine/api/protocol.ts';
import { useWorkbench } from '../state/store.ts';
import { Grid } from '../widgets/grid/grid.tsx';
import type { LoadRows } from '../widgets/grid/use-pages.ts';

type Props = { table: TableInfo } & Omit<ComponentProps<typeof Grid>, 'load' | 'rowCount'>;

/** A grid over a table that the engine holds. */
export function EngineGrid({ table: { id, rowCount }, sort, ...rest }: Props): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const load = useCallback<LoadRows>(
    (offset, limit, signal) => engine.rows(id, offset, limit, sort, signal),
    [engine, id, sort],
  );
  return <Grid key={id} rowCount={rowCount} load={load} sort={sort} {...rest} />;
}
