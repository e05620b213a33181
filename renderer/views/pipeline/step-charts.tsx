import { useCallback, type ReactNode } from 'react';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import type { ChartColumn } from '../../../engine/report/charts.ts';
import { likelySpec } from '../../../engine/report/schema.ts';
import { useWorkbench } from '../../state/store.ts';
import { formatCount } from '../../widgets/format.ts';
import { useAnswer } from '../../widgets/use-answer.ts';
import { Builder, NoChart } from '../charts/charts-tab.tsx';
import { sourceOf } from './draft.ts';

/** The charts of the whole table after a step, as the pipeline stands in its editor. Its key is `PIPELINE/STEP`. */
export function StepCharts({ tabKey }: { tabKey: string }): ReactNode {
  const [id, step] = tabKey.split('/');
  const { engine, catalog, editors, loadEditor } = useWorkbench((state) => state);
  const editor = editors[id];
  const ask = useCallback(
    async (signal: AbortSignal) => {
      if (!editor) return void (await loadEditor(id));
      const body = { ...sourceOf(editor.history.now), step, agreement: editor.agreement };
      const { table, whole } = await engine.request<{ table: TableInfo; whole: boolean }>(
        'POST',
        'pipelines/table',
        body,
        signal,
      );
      const columns = await engine.request<ChartColumn[]>('GET', `tables/${table.id}/chart-columns`, undefined, signal);
      const specs = likelySpec({ ...table, name: step }, catalog.analyses).columns;
      return { ...table, name: step, columns, specs, whole };
    },
    [engine, catalog, editor, loadEditor, id, step],
  );
  const { value, error } = useAnswer(ask);
  if (!value) return <NoChart error={error} />;
  return (
    <Builder owner={id} table={value}>
      <p className="quiet">
        {value.whole ? 'The' : 'Only the first'} {formatCount(value.rowCount, 'row')} of {step}
      </p>
    </Builder>
  );
}
