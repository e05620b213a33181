import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import { EFFECT_TITLES } from '../../../engine/pipeline/file/schema.ts';
import { isRuleTable, likelySpec } from '../../../engine/report/schema.ts';
import type { Note } from '../../../engine/run/context.ts';
import { EngineGrid } from '../../frame/engine-grid.tsx';
import { Notes } from '../../frame/engine-text.tsx';
import { Effects } from '../../frame/pipeline-dialog.tsx';
import { useWorkbench } from '../../state/store.ts';
import { formatCount } from '../../widgets/format.ts';
import { resultColumns } from '../../widgets/grid/columns.ts';
import { Icon } from '../../widgets/icon.tsx';
import { StateMessage } from '../../widgets/state-message.tsx';
import { useAnswer } from '../../widgets/use-answer.ts';
import { ruleColumns } from '../rules/rules-view.tsx';
import { kindOf, nameOf, sourceOf } from './draft.ts';
import { obstacleTo, type Editing } from './editing.ts';

interface Preview {
  table: TableInfo;
  whole: boolean;
  notes: Note[];
}

interface Props {
  editing: Editing;
  at: number;
  agree(): void;
  chart(step: string): void;
}

export function StepPreview({ editing, at, agree, chart }: Props): ReactNode {
  const engine = useWorkbench((state) => state.engine);
  const { draft, kinds, check, checked, agreement } = editing;
  const name = nameOf(draft.steps[at]);
  const { tables, sink } = kindOf(draft.steps[at], kinds) ?? {};
  const [table, setTable] = useState(tables?.[0]);
  const step = table ? `${name}.${table}` : name;
  const obstacle = obstacleTo(at + 1, editing);
  const ready = checked && !obstacle;
  const { text, folder } = sourceOf(draft);
  // Until the check of this very draft is in, the last preview stays.
  const ask = useCallback(
    (signal: AbortSignal) =>
      ready
        ? engine.request<Preview>('POST', 'pipelines/preview', { text, folder, step, agreement }, signal)
        : new Promise<Preview>(() => {}),
    [engine, ready, text, folder, step, agreement],
  );
  const { value, error, pending } = useAnswer(ask);
  const analyses = useWorkbench(({ catalog }) => catalog.analyses);
  const columns = useMemo(() => {
    if (!value) return undefined;
    const specs = likelySpec({ ...value.table, name: `${name}.${table}` }, analyses).columns;
    const sentences = isRuleTable(specs.map((spec) => spec.name)) ? ruleColumns : {};
    return resultColumns(value.table, specs).map((column) => ({ ...column, ...sentences[column.name] }));
  }, [value, name, table, analyses]);

  function content(): ReactNode {
    if (check && obstacle === 'consent') {
      const asking = check.steps.filter(({ previewAsks }) => previewAsks).map((one) => one.name);
      const effects = check.effects.filter((effect) => asking.includes(effect.step));
      return (
        <div className="preview-consent">
          <p>Previews of this pipeline would do more than read local files. They write nothing.</p>
          {Object.entries(EFFECT_TITLES).map(([kind, title]) => (
            <Effects key={kind} title={title} effects={effects.filter((effect) => effect.kind === kind)} />
          ))}
          <button className="button primary" disabled={!checked} onClick={agree}>
            Agree and preview
          </button>
        </div>
      );
    }
    if (obstacle && (checked || (check && !value))) {
      return (
        <StateMessage icon="info" title="No preview yet">
          <p>Fill in or mend what is marked on this card and those above it.</p>
        </StateMessage>
      );
    }
    if (error) {
      return (
        <StateMessage icon="warning" title="The preview failed">
          <p className="engine-error">{error}</p>
        </StateMessage>
      );
    }
    if (!value || !columns) return <StateMessage icon="busy" title="Running the steps…" />;
    return (
      <>
        <EngineGrid label={`Preview of ${step}`} table={value.table} columns={columns} />
        <Notes
          notes={value.notes.filter(({ level, message }) => level === 'warning' || message.startsWith(`Step ${name}:`))}
        />
      </>
    );
  }

  const rows = value && `${value.whole ? '' : 'The first '}${formatCount(value.table.rowCount, 'row')}`;
  return (
    <>
      <div className="panel-title">
        <h2 className="name">{sink ? `What “${name}” would write` : `After ${name}`}</h2>
        {tables && (
          <select aria-label="Table to preview" value={table} onChange={({ target }) => setTable(target.value)}>
            {tables.map((one) => (
              <option key={one}>{one}</option>
            ))}
          </select>
        )}
        <p className="quiet">{!obstacle && (pending ? 'Updating…' : rows)}</p>
        {value && !obstacle && (
          <button className="button" onClick={() => chart(step)}>
            <Icon name="chart" />
            Chart
          </button>
        )}
      </div>
      {content()}
    </>
  );
}
