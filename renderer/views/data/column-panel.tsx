import { useCallback, useState, type ReactNode } from 'react';
import type { TableInfo } from '../../../engine/api/protocol.ts';
import type { ColumnProfile } from '../../../engine/table/duck/duck.ts';
import type { Filter } from '../../../engine/table/filter.ts';
import { useWorkbench } from '../../state/store.ts';
import { own, withItem, withMissing, withPeriod } from '../../widgets/filter/filters.ts';
import { RangeFields } from '../../widgets/filter/range-fields.tsx';
import { formatInteger, formatNumber, formatPercent } from '../../widgets/format.ts';
import type { GridColumn } from '../../widgets/grid/columns.ts';
import { IconButton } from '../../widgets/icon.tsx';
import { SuggestInput } from '../../widgets/suggest-input.tsx';

const MOMENT = /^(\d{4}(-\d\d){0,2})?$/;

interface Props {
  table: TableInfo;
  column: GridColumn;
  profile?: ColumnProfile;
  error?: string;
  filter: Filter;
  onFilter(filter: Filter): void;
  close(): void;
}

/** A column's profile, which is of all its rows, and its filter. */
export function ColumnPanel(props: Props): ReactNode {
  const { table, column, profile, error, close } = props;
  return (
    <section className="column-panel" aria-label={`Column ${column.name}`}>
      <h2 className="name">{column.title}</h2>
      {profile ? (
        <>
          <Facts profile={profile} rowCount={table.rowCount} />
          <Bars profile={profile} />
          <ColumnFilter {...props} type={profile.type} />
        </>
      ) : (
        <p className="quiet" role="status">
          {error ?? 'Profiling the columns…'}
        </p>
      )}
      <IconButton icon="close" label="Close the profile" onClick={close} />
    </section>
  );
}

function Facts({ profile, rowCount }: { profile: ColumnProfile; rowCount: number }): ReactNode {
  const { type, missing, distinct, least, greatest, mean } = profile;
  const facts = {
    Type: type,
    Missing: missing > 0 ? `${formatInteger(missing)} (${formatPercent(missing / rowCount)})` : 'none',
    Distinct: formatInteger(distinct),
    Least: least,
    Greatest: greatest,
    Mean: mean === null ? null : formatNumber(mean),
  };
  return (
    <dl>
      {Object.entries(facts).map(
        ([title, value]) =>
          value !== null && (
            <div key={title}>
              <dt className="quiet">{title}</dt>
              <dd className="name" title={value}>
                {value}
              </dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Bars({ profile: { histogram } }: { profile: ColumnProfile }): ReactNode {
  const most = Math.max(1, ...histogram.map(({ count }) => count));
  return (
    <ul className="bars" aria-label="Rows by value">
      {histogram.map((bar, at) => {
        const label = 'value' in bar ? bar.value : `${bar.from} to ${bar.to}`;
        return (
          <li key={at} title={label}>
            <span className="name">{label}</span>
            <div style={{ width: `${(100 * bar.count) / most}%` }} />
            <span>{formatInteger(bar.count)}</span>
          </li>
        );
      })}
    </ul>
  );
}

function ColumnFilter({
  table: { id },
  column,
  type,
  filter,
  onFilter,
}: Props & Pick<ColumnProfile, 'type'>): ReactNode {
  const { name } = column;
  const engine = useWorkbench((state) => state.engine);
  const suggest = useCallback(
    async (typed: string, signal: AbortSignal) =>
      type === 'boolean' ? ['true', 'false'] : engine.suggest(id, name, typed, signal),
    [engine, id, name, type],
  );
  const period = own(filter.periods, name);
  return (
    <div className="column-filter" role="group" aria-label="Filter">
      {['text', 'list', 'boolean'].includes(type) && (
        <label className="filter-field">
          <span>{type === 'list' ? 'Has the item' : 'Value'}</span>
          <SuggestInput
            className="wide"
            placeholder="any"
            value={own(filter.items, name) ?? ''}
            suggest={suggest}
            onText={(text) => onFilter(withItem(filter, name, text))}
          />
        </label>
      )}
      {['integer', 'number', 'decimal', 'list'].includes(type) && <RangeFields {...{ column, filter, onFilter }} />}
      {['date', 'timestamp'].includes(type) && (
        <div className="filter-field">
          <span>Period, as 2020-03-04, 2020-03 or 2020</span>
          {(['from', 'to'] as const).map((end) => (
            <Moment
              key={end}
              end={end}
              value={period?.[end]}
              change={(value) => onFilter(withPeriod(filter, name, { ...period, [end]: value }))}
            />
          ))}
        </div>
      )}
      <select
        aria-label="Missing values"
        value={String(own(filter.missing, name) ?? '')}
        onChange={({ target: { value } }) => onFilter(withMissing(filter, name, value ? value === 'true' : undefined))}
      >
        <option value="">With missing values</option>
        <option value="false">Without missing values</option>
        <option value="true">Only missing values</option>
      </select>
    </div>
  );
}

/** What is half typed stays in the field, and out of the filter. */
function Moment({ end, value, change }: { end: string; value?: string; change(value?: string): void }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const text = typed ?? value ?? '';
  function type(next: string): void {
    setTyped(next);
    if (MOMENT.test(next)) change(next || undefined);
  }
  return (
    <input
      type="text"
      aria-label={`Period ${end}`}
      aria-invalid={!MOMENT.test(text)}
      placeholder={end}
      value={text}
      onChange={({ target }) => type(target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}
