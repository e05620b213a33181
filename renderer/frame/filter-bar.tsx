import { useCallback, useRef, type ReactNode } from 'react';
import { Popover } from 'radix-ui';
import type { TableInfo } from '../../engine/api/protocol.ts';
import type { Filter } from '../../engine/table/filter.ts';
import { useWorkbench } from '../state/store.ts';
import { useTabActions } from '../state/tab-hooks.ts';
import { Chips } from '../widgets/chips.tsx';
import { describeFilter, withItem } from '../widgets/filter/filters.ts';
import { RangeFields } from '../widgets/filter/range-fields.tsx';
import { formatInteger } from '../widgets/format.ts';
import type { GridColumn } from '../widgets/grid/columns.ts';
import { Icon } from '../widgets/icon.tsx';
import { SuggestInput } from '../widgets/suggest-input.tsx';

interface Props {
  table: TableInfo;
  columns: GridColumn[];
  filter: Filter;
  onFilter(filter?: Filter): void;
  /** How many rows pass. */
  passing: number;
  /** Controls for the bar's far end. */
  children: ReactNode;
}

export function FilterBar({ table, columns, filter, onFilter, passing, children }: Props): ReactNode {
  const parts = describeFilter(filter, columns);
  const search = useRef<HTMLInputElement>(null);
  useTabActions({ find: () => search.current?.select() });
  const ofType = (...types: string[]): GridColumn[] =>
    columns.filter((_, at) => types.includes(table.columns[at].type));
  return (
    <div className="filter-bar">
      <div className="controls">
        <input
          ref={search}
          type="search"
          aria-label="Search"
          placeholder="Search"
          maxLength={200}
          value={filter.search ?? ''}
          onChange={({ target }) => onFilter({ ...filter, search: target.value })}
        />
        <Popover.Root>
          <Popover.Trigger className="button">
            <Icon name="filter" />
            Filters
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              className="menu filters"
              aria-label="Filters"
              align="start"
              sideOffset={4}
              collisionPadding={8}
            >
              {ofType('list', 'text').map((column) => (
                <ItemField key={column.name} {...{ table, column, filter, onFilter }} />
              ))}
              {ofType('list', 'integer', 'number').map((column) => (
                <RangeFields key={column.name} {...{ column, filter, onFilter }} />
              ))}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
        <output className="quiet" aria-label="Rows shown">
          {formatInteger(passing)} of {formatInteger(table.rowCount)}
        </output>
        {(parts.length > 0 || filter.search) && (
          <button className="text-button" onClick={() => onFilter(undefined)}>
            Clear
          </button>
        )}
        {children}
      </div>
      <Chips
        label="Filters in force"
        chips={parts.map(({ text, without }) => ({ text, remove: () => onFilter(without) }))}
      />
    </div>
  );
}

function ItemField(props: Pick<Props, 'table' | 'filter' | 'onFilter'> & { column: GridColumn }): ReactNode {
  const {
    table: { id },
    column: { name, title },
    filter,
    onFilter,
  } = props;
  const engine = useWorkbench((state) => state.engine);
  const suggest = useCallback(
    (typed: string, signal: AbortSignal) => engine.suggest(id, name, typed, signal),
    [engine, id, name],
  );
  return (
    <label className="filter-field">
      <span className="name">“{title}” has</span>
      <SuggestInput
        className="wide"
        placeholder="an item or a column"
        value={filter.items?.[name] ?? ''}
        suggest={suggest}
        onText={(text) => onFilter(withItem(filter, name, text))}
      />
    </label>
  );
}
