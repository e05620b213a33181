import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { Tabs } from 'radix-ui';
import type { JobInfo, TableInfo } from '../../../engine/api/protocol.ts';
import { EngineGrid } from '../../frame/engine-grid.tsx';
import { useWorkbench } from '../../state/store.ts';
import { formatInteger } from '../../widgets/format.ts';
import { plainColumns, type GridColumn } from '../../widgets/grid/columns.ts';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import type { PanelProps } from '../view.ts';
import { ContingencyTable } from './contingency-table.tsx';
import { Sentence, sentenceText, type Rule } from './sentence.tsx';

const ROWS_AT_FIRST = 1000;
const MOST_ROWS = 1_000_000;
/** Holding an arrow key down passes over rules without a run for each. */
const SETTLE_MS = 150;

const EXAMPLES = [
  { name: 'supporting', title: 'Supporting rows', cell: 'then', none: 'No row supports this rule.' },
  { name: 'counter_examples', title: 'Counter-examples', cell: 'not_then', none: 'This rule has no exception.' },
];

export function RuleDetail({ job, table, columns, selection, selected }: PanelProps): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const [tab, setTab] = useState('measures');
  const { value: rule, error } = useAnswer(
    useCallback(
      async (signal) => selected !== undefined && (await engine.records(table, selected, 1, selection, signal))[0],
      [engine, table, selected, selection],
    ),
  );
  if (!rule) return <StateMessage icon="info" title={error ?? 'Select a rule to see the rows for and against it'} />;
  return (
    <Tabs.Root className="pane" value={tab} onValueChange={setTab}>
      <header>
        <h2 title={sentenceText(rule)}>
          <Sentence rule={rule} />
        </h2>
      </header>
      <Evidence key={JSON.stringify([rule.if, rule.then])} {...{ job, rule, columns }} />
    </Tabs.Root>
  );
}

function Evidence({ job, rule, columns }: { job: JobInfo; rule: Rule; columns: GridColumn[] }): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const dataKeys = useWorkbench((state) => state.catalog.dataKeys);
  const [maxRows, setMaxRows] = useState(ROWS_AT_FIRST);
  const { value, error } = useAnswer(
    useCallback(
      async (signal) => {
        const same = Object.fromEntries([...dataKeys, 'target'].map((key) => [key, job.options[key]]));
        const options = { ...same, if: rule.if, then: rule.then, maxRows };
        const { tables } = await engine.runAside('evidence', { inputsOf: job.id }, options, signal);
        return { tables, lines: await engine.records(tables.contingency, 0, 3, {}, signal) };
      },
      [engine, dataKeys, job.id, job.options, rule, maxRows],
    ),
    SETTLE_MS,
  );
  const countOf = (cell: string): number => Number(value?.lines[0][cell]);
  const waiting = <StateMessage icon={error ? 'warning' : 'busy'} title={error ?? 'Finding the rows…'} />;
  return (
    <div className="rule-detail">
      <div className="counts">
        {error ? <p role="alert">{error}</p> : <ContingencyTable lines={value?.lines} />}
        {job.options.holdout !== undefined && (
          <p className="quiet">
            This table and the listed rows cover all rows, the held-out ones too. The measures do not.
          </p>
        )}
      </div>
      <div className="pane">
        <Tabs.List className="toolbar" aria-label="About the rule">
          <Tabs.Trigger value="measures">Measures</Tabs.Trigger>
          {EXAMPLES.map(({ name, title, cell }) => (
            <Tabs.Trigger key={name} value={name}>
              {title} <span className="quiet">{value && formatInteger(countOf(cell))}</span>
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content value="measures" className="measures">
          <Measures rule={rule} columns={columns} />
        </Tabs.Content>
        {EXAMPLES.map(({ name, title, cell, none }) => (
          <Tabs.Content key={name} value={name} className="pane" tabIndex={-1}>
            {value ? <Examples title={title} none={none} table={value.tables[name]} /> : waiting}
            {value && value.tables[name].rowCount < countOf(cell) && (
              <p className="cap quiet">
                The first {formatInteger(value.tables[name].rowCount)} of {formatInteger(countOf(cell))} are listed.
                {maxRows < MOST_ROWS && (
                  <button className="text-button" onClick={() => setMaxRows(maxRows * 10)}>
                    List up to {formatInteger(maxRows * 10)}
                  </button>
                )}
              </p>
            )}
          </Tabs.Content>
        ))}
      </div>
    </div>
  );
}

function Measures({ rule, columns }: { rule: Rule; columns: GridColumn[] }): ReactNode {
  return (
    <table aria-label="Measures">
      <tbody>
        {columns
          .filter(({ numeric }) => numeric)
          .map(({ name, title, hint, text }) => (
            <tr key={name}>
              <th scope="row">{title}</th>
              <td title={String(rule[name] ?? '')}>{rule[name] === null ? '–' : text(rule[name])}</td>
              <td className="quiet">{hint}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

function Examples({ title, none, table }: { title: string; none: string; table: TableInfo }): ReactNode {
  const columns = useMemo(() => plainColumns(table), [table]);
  if (table.rowCount === 0) return <StateMessage icon="info" title={none} />;
  return <EngineGrid label={title} table={table} columns={columns} numbered={false} />;
}
