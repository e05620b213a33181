import { useState, type ReactNode } from 'react';
import type { Filter } from '../../../engine/table/filter.ts';
import type { GridColumn } from '../grid/columns.ts';
import { boundText, parseBound, rangeTitle, withRange } from './filters.ts';

interface Props {
  column: GridColumn;
  filter: Filter;
  onFilter(filter: Filter): void;
}

export function RangeFields({ column, filter, onFilter }: Props): ReactNode {
  const { name, percent } = column;
  const range = filter.ranges?.[name];
  const title = `${rangeTitle(column)}${percent ? ', %' : ''}`;
  return (
    <div className="filter-field">
      <span className="name" title={column.hint}>
        {title}
      </span>
      {(['min', 'max'] as const).map((end) => (
        <Bound
          key={end}
          label={title}
          end={end === 'min' ? 'from' : 'to'}
          percent={percent}
          bound={range?.[end]}
          onChange={(bound) => onFilter(withRange(filter, name, { ...range, [end]: bound }))}
        />
      ))}
    </div>
  );
}

interface BoundProps {
  label: string;
  end: string;
  percent?: boolean;
  bound?: number;
  onChange(bound?: number): void;
}

function Bound({ label, end, percent, bound, onChange }: BoundProps): ReactNode {
  // The typed text shows for as long as the bound is the one that it gave.
  const [typed, setTyped] = useState<{ text: string; bound?: number }>();
  const text = typed && typed.bound === bound ? typed.text : boundText(bound, percent);

  function type(text: string): void {
    const parsed = parseBound(text, percent);
    const next = Number.isNaN(parsed) ? bound : parsed;
    setTyped({ text, bound: next });
    if (next !== bound) onChange(next);
  }

  return (
    <input
      type="text"
      inputMode="decimal"
      aria-label={`${label} ${end}`}
      aria-invalid={Number.isNaN(parseBound(text))}
      placeholder={end}
      value={text}
      onChange={({ target }) => type(target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}
