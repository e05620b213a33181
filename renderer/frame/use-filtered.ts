import { useCallback } from 'react';
import type { TableInfo } from '../../engine/api/protocol.ts';
import type { Filter } from '../../engine/table/filter.ts';
import { useWorkbench } from '../state/store.ts';
import { useAnswer } from '../widgets/use-answer.ts';

const TYPING_PAUSE_MS = 120;

/** A filter applies once the engine has counted its rows, so that the rows and their number always agree. */
export function useFiltered(
  table: TableInfo,
  filter?: Filter,
): { passing: TableInfo; applied?: Filter; error?: string } {
  const engine = useWorkbench((state) => state.engine);
  const ask = useCallback(
    async (signal: AbortSignal) => ({
      passing: filter ? { ...table, ...(await engine.count(table.id, filter, signal)) } : table,
      applied: filter,
    }),
    [engine, table, filter],
  );
  const { value, error } = useAnswer(ask, TYPING_PAUSE_MS);
  return { ...(value?.passing.id === table.id ? value : { passing: table }), error };
}
