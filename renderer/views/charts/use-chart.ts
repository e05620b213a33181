import { useCallback, useMemo } from 'react';
import type { ChartData, ChartSpec, Drawn } from '../../../engine/report/charts.ts';
import type { Filter } from '../../../engine/table/filter.ts';
import { useWorkbench } from '../../state/store.ts';
import { useAnswer, type Answer } from '../../widgets/use-answer.ts';

/** The answer carries the spec that it is for, so that a new spec is never drawn with older data. */
export function useChart(table: string, spec: ChartSpec, filter?: Filter, pauseMs = 0): Answer<Drawn> {
  const engine = useWorkbench((state) => state.engine);
  const question = JSON.stringify({ chart: { ...spec, title: '' }, filter });
  const ask = useCallback(
    async (signal: AbortSignal) => {
      const body: { chart: ChartSpec } = JSON.parse(question);
      return { spec: body.chart, data: await engine.request<ChartData>('POST', `tables/${table}/chart`, body, signal) };
    },
    [engine, table, question],
  );
  const answer = useAnswer(ask, pauseMs);
  // A title is no reason to read the table again.
  const [drawn, title] = [answer.value, spec.title];
  return { ...answer, value: useMemo(() => drawn && { ...drawn, spec: { ...drawn.spec, title } }, [drawn, title]) };
}
