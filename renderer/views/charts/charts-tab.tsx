import { useCallback, useMemo, type ReactNode } from 'react';
import type { Selection, TableInfo } from '../../../engine/api/protocol.ts';
import type { ChartColumn, ChartSpec } from '../../../engine/report/charts.ts';
import type { Filter } from '../../../engine/table/filter.ts';
import { shownTable, tablesOf } from '../../state/select.ts';
import { useWorkbench, useWorkbenchStore } from '../../state/store.ts';
import { useTabState } from '../../state/tab-hooks.ts';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer, type Answer } from '../../widgets/use-answer.ts';
import { withCharts } from './built-charts.ts';
import { ChartForm, Choice } from './chart-form.tsx';
import { ChartStage } from './chart-stage.tsx';
import { guessChart, titled } from './guess.ts';
import type { ChartedTable } from './use-chart.ts';

/** A data set has one table, which goes by this name. */
const WHOLE = 'data';

/** The charts of a run or of a data set. A run's are those of the table on show in its own tab. */
export function ChartsTab({ tabKey: owner }: { tabKey: string }): ReactNode {
  const { catalog, jobs, datasets, shown, tabStates, showTable } = useWorkbench((state) => state);
  const job = jobs.find(({ id }) => id === owner);
  const spec = job && shownTable({ catalog, shown }, job);
  const known = job?.state === 'done' && spec ? job.result.tables[spec.name].id : undefined;
  const reading = JSON.stringify(datasets.find(({ id }) => id === owner)?.options);
  const name = spec?.name ?? WHOLE;
  const { value, error } = useColumns(owner, name, known, reading);
  const tables = useMemo(() => (job ? tablesOf(catalog, job) : []), [catalog, job]);
  if (!value) return <NoChart error={error} />;

  const selection = job
    ? shown[owner]?.selections?.[value.name]
    : (tabStates[owner]?.selection as Selection | undefined);
  const { charts: declared, columns: specs } = tables.find((table) => table.name === value.name) ?? {};
  return (
    <Builder {...{ owner, declared }} table={{ ...value, specs }} filter={selection?.filter}>
      {tables.length > 1 && (
        <Choice
          label="Table"
          value={name}
          options={tables.map((table) => [table.name, table.title])}
          onChange={(name) => showTable(owner, name)}
        />
      )}
    </Builder>
  );
}

export function NoChart({ error }: { error?: string }): ReactNode {
  return (
    <StateMessage icon={error ? 'warning' : 'busy'} title={error ? 'There is nothing to chart' : 'Reading the table…'}>
      <p className="quiet">{error}</p>
    </StateMessage>
  );
}

/** A run's table is `known`. A data set's is asked for, and again when its options for `reading` change. */
function useColumns(owner: string, name: string, known?: string, reading?: string): Answer<Props['table']> {
  const engine = useWorkbench((state) => state.engine);
  const ask = useCallback(
    async (signal: AbortSignal) => {
      if (!known && !reading) throw new Error('Its run or data set is gone, or has no table.');
      const id = known ?? (await engine.request<TableInfo>('POST', `datasets/${owner}/table`, undefined, signal)).id;
      const columns = await engine.request<ChartColumn[]>('GET', `tables/${id}/chart-columns`, undefined, signal);
      return { id, name, columns };
    },
    [engine, owner, known, name, reading],
  );
  return useAnswer(ask);
}

interface Props {
  owner: string;
  table: ChartedTable & { name: string; columns: ChartColumn[] };
  declared?: readonly ChartSpec[];
  filter?: Filter;
  children: ReactNode;
}

export function Builder({ owner, table, declared = [], filter, children }: Props): ReactNode {
  const { name, columns } = table;
  const store = useWorkbenchStore();
  const built = useWorkbench(({ shown }) => shown[owner]?.charts?.[name]) ?? [];
  const charts = built.length > 0 ? built : declared.length > 0 ? declared : [guessChart(columns)];
  const [wanted, setPlace] = useTabState(0, `chart of ${name}`);
  const place = Math.min(wanted, charts.length - 1);
  const keep = (charts: ChartSpec[]): void => store.setState((state) => withCharts(state, owner, name, charts));

  function add(): void {
    keep([...charts, guessChart(columns)]);
    setPlace(charts.length);
  }

  return (
    <div className="chart-builder">
      <div className="chart-form" role="group" aria-label="Chart settings">
        {children}
        <Choice
          label="Chart"
          value={place}
          options={charts.map((chart, at) => [at, titled(chart).title])}
          onChange={(at) => setPlace(Number(at))}
        />
        <div className="chart-actions">
          <button className="button" onClick={add}>
            New chart
          </button>
          <button className="button" onClick={() => keep(charts.toSpliced(place, 1))}>
            {charts.length > 1 ? 'Remove' : 'Reset'}
          </button>
        </div>
        <ChartForm spec={charts[place]} columns={columns} onChange={(spec) => keep(charts.with(place, spec))} />
      </div>
      <ChartStage table={table} spec={titled(charts[place])} filter={filter} />
    </div>
  );
}
