import { useCallback, useMemo } from 'react';
import type { ColumnSpec } from '../../../engine/analyses/contract.ts';
import { asDeclared, type ChartData, type ChartSpec, type Drawn } from '../../../engine/report/charts.ts';
import type { Filter } from '../../../engine/table/filter.ts';
import { useWorkbench } from '../../state/store.ts';
import { useAnswer, type Answer } from '../../widgets/use-answer.ts';

export interface ChartedTable {
  id: string;
  /** What an analysis declares of its columns. */
  specs?: readonly ColumnSpec[];
}

/** The answer carries the spec that it is for, so that a new spec is never drawn with older data. */
export function useChart({ id, specs }: ChartedTable, spec: ChartSpec, filter?: Filter, pauseMs = 0): Answer<Drawn> {
  const engine = useWorkbench((state) => state.engine);
  const question = JSON.stringify({ chart: { ...spec, title: '' }, filter });
  const ask = useCallback(
    async (signal: AbortSignal) => {
      const body: { chart: ChartSpec } = JSON.parse(question);
      return { spec: body.chart, data: await engine.request<ChartData>('POST', `tables/${id}/chart`, body, signal) };
    },
    [engine, id, question],
  );
  const answer = useAnswer(ask, pauseMs);
  // A title is no reason to read the table again.
  const [drawn, title] = [answer.value, spec.title];
  const value = useMemo(
    () => drawn && { spec: { ...drawn.spec, title }, data: asDeclared(drawn.spec, drawn.data, specs ?? []) },
    [drawn, title, specs],
  );
  return { ...answer, value };
}
