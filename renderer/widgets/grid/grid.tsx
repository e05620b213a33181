import {
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import type { Sort } from '../../../engine/api/protocol.ts';
import type { Cell } from '../../../engine/table/table.ts';
import { formatInteger, formatPlain } from '../format.ts';
import { Icon } from '../icon.tsx';
import { StateMessage } from '../state-message.tsx';
import { useSize } from '../use-size.ts';
import { fitWidths, type GridColumn } from './columns.ts';
import { HEADER_ROW, moved, nextSort, type Place } from './moves.ts';
import { blockBetween, holds } from './range.ts';
import { useCopy } from './use-copy.ts';
import { usePages, type LoadRows } from './use-pages.ts';
import { useRowScroll } from './use-row-scroll.ts';

const ROW_HEIGHT = 28;
const TWO_LINES = 36;
/** Of a header with something under its titles. */
const TALL = { height: 64, width: 142 };

interface Props {
  label: string;
  columns: GridColumn[];
  rowCount: number;
  load: LoadRows;
  /** False where the rows have numbers of their own. */
  numbered?: boolean;
  sort?: Sort;
  /** Absent where the rows cannot be sorted. */
  onSort?(sort?: Sort): void;
  /** Where rows can be selected: the one that is. The selection follows the cursor, and the cursor follows it. */
  selected?: number;
  onSelect?(row: number): void;
  underTitle?(column: number): ReactNode;
  /** The keys brought the cursor to this column's header, or what is under its title was clicked. */
  onHeader?(column: number): void;
}

/**
 * Draws only the cells in view. It is one tab stop: arrows move a cursor, and Enter on a header sorts. Shift or a drag
 * marks a block of cells to copy.
 */
export function Grid({
  label,
  columns,
  rowCount,
  load,
  numbered = true,
  sort,
  onSort,
  selected,
  onSelect,
  underTitle,
  onHeader,
}: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const cursorId = useId();
  // The block runs from `anchor` to `cursor`, and without an anchor it is the cursor's cell.
  const [{ cursor, anchor }, mark] = useState<{ cursor: Place; anchor?: Place }>({
    cursor: { row: HEADER_ROW, column: 0 },
  });
  const block = blockBetween(anchor ?? cursor, cursor);
  const dragging = useRef(false);
  const end = { row: rowCount - 1, column: columns.length - 1 };
  const [headerHeight, leastWidth] = underTitle ? [TALL.height, TALL.width] : [ROW_HEIGHT, 0];
  const size = useSize(scroller);
  const viewHeight = Math.max(0, size.height - headerHeight);
  const rowHeight = columns.some(({ wraps }) => wraps) ? TWO_LINES : ROW_HEIGHT;
  const rows = useRowScroll(scroller, rowCount, rowHeight, viewHeight);
  const { rowAt, sample, loading, error } = usePages(load, rows.first, Math.max(rows.first, rows.last));
  const news = useCopy(scroller, { block, titles: columns.map(({ title }) => title), rowAt, load });

  const gutter = numbered ? formatInteger(rowCount).length * 7 + 22 : 0;
  const widths = useMemo(
    () => fitWidths(columns, sample, size.width - gutter, leastWidth),
    [columns, sample, size.width, gutter, leastWidth],
  );
  // eslint-disable-next-line react-hooks/incompatible-library -- the build does not use the React Compiler
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (column) => widths[column],
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    overscan: 3,
  });
  useLayoutEffect(() => across.measure(), [across, widths]);

  // Other rows, or another order, start at the top. A selected row stays in view when a panel takes some of the room.
  const goTo = useEffectEvent((row: number) => {
    mark((last) => (last.cursor.row === row && row !== HEADER_ROW ? last : { cursor: { ...last.cursor, row } }));
    rows.reveal(row);
  });
  useEffect(() => goTo(HEADER_ROW), [load]);
  useEffect(() => {
    if (selected !== undefined && viewHeight > 0) goTo(selected);
  }, [selected, viewHeight]);

  const sortBy = (column: number): void => onSort?.(nextSort(columns[column], sort));

  function moveTo(place: Place, extend: boolean): void {
    mark({ cursor: place, anchor: extend ? (anchor ?? cursor) : undefined });
    if (place.row !== HEADER_ROW && !extend) onSelect?.(place.row);
  }

  function markRows(from: number, to: number): void {
    mark({ anchor: { row: from, column: end.column }, cursor: { row: to, column: 0 } });
  }

  /** A press starts a block, or with Shift extends it, and so does moving on with the button down. */
  const pointerProps = (reach: (extend: boolean) => void) => ({
    onMouseDown({ button, shiftKey }: MouseEvent) {
      dragging.current = button === 0;
      if (button === 0) reach(shiftKey);
    },
    onMouseEnter({ buttons }: MouseEvent) {
      dragging.current &&= buttons === 1;
      if (dragging.current) reach(true);
    },
  });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const control = event.ctrlKey || event.metaKey;
    const to = moved(cursor, event.key, control, end, Math.floor(viewHeight / rowHeight));
    if (to) {
      moveTo(to, event.shiftKey);
      if (to.row === HEADER_ROW && !event.shiftKey) onHeader?.(to.column);
      rows.reveal(to.row);
      across.scrollToIndex(to.column);
    } else if (control && event.key.toLowerCase() === 'a') markRows(end.row, HEADER_ROW);
    else if (event.shiftKey && event.key === ' ') markRows((anchor ?? cursor).row, cursor.row);
    else if (cursor.row === HEADER_ROW && !control && ['Enter', ' '].includes(event.key)) sortBy(cursor.column);
    else return;
    event.preventDefault();
  }

  const cellProps = (row: number, { index: column, start, size: width }: VirtualItem) => ({
    id: cursor.row === row && cursor.column === column ? cursorId : undefined,
    className: columns[column].numeric ? 'cell numeric' : 'cell',
    'data-cursor': cursor.row === row && cursor.column === column,
    style: { left: start, width },
    'aria-colindex': column + 1,
    'aria-selected': (anchor && holds(block, row, column)) || undefined,
    ...pointerProps((extend) => moveTo({ row, column }, extend)),
  });

  function headerCell(item: VirtualItem): ReactNode {
    const { name, title, hint } = columns[item.index];
    const order = sort?.column === name ? (sort.descending ? 'descending' : 'ascending') : undefined;
    return (
      <div
        key={item.key}
        role="columnheader"
        title={hint}
        aria-sort={order ?? (onSort && 'none')}
        onClick={({ shiftKey }) => shiftKey || sortBy(item.index)}
        {...cellProps(HEADER_ROW, item)}
      >
        <span>{title}</span>
        {order && <Icon name={order === 'descending' ? 'down' : 'up'} />}
        {underTitle && (
          <div className="under-title" onClick={(event) => (event.stopPropagation(), onHeader?.(item.index))}>
            {underTitle(item.index)}
          </div>
        )}
      </div>
    );
  }

  function bodyCell(row: number, item: VirtualItem, cell: Cell): ReactNode {
    const { text, render = text, blank = 'missing' } = columns[item.index];
    return (
      <div key={item.key} role="gridcell" title={formatPlain(cell)} {...cellProps(row, item)}>
        {cell === null ? <span className="missing">{blank}</span> : render(cell)}
      </div>
    );
  }

  const items = across.getVirtualItems().filter(({ index }) => index < columns.length);
  const width = Math.max(across.getTotalSize(), size.width);
  const shownRows = Array.from({ length: rows.last - rows.first + 1 }, (_, at) => rows.first + at);
  const cursorDrawn =
    items.some(({ index }) => index === cursor.column) &&
    (cursor.row === HEADER_ROW || (shownRows.includes(cursor.row) && rowAt(cursor.row) !== undefined));
  if (error) {
    return (
      <StateMessage icon="warning" title="The rows could not be fetched">
        <p>{error}</p>
      </StateMessage>
    );
  }
  return (
    <>
      <div
        ref={scroller}
        className="grid"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length}
        aria-activedescendant={cursorDrawn ? cursorId : undefined}
        aria-busy={loading}
        aria-multiselectable
        onFocus={({ target }) =>
          cursor.row === HEADER_ROW && target.matches('.grid:focus-visible') && onHeader?.(cursor.column)
        }
        onMouseUp={() => (dragging.current = false)}
        onScroll={rows.onScroll}
        onKeyDown={onKeyDown}
      >
        <div style={{ width, height: rows.height + headerHeight }}>
          <div className="grid-view" style={{ height: Math.min(size.height, rows.height + headerHeight) }}>
            <div
              className={`grid-row grid-header${underTitle ? ' tall' : ''}`}
              style={{ height: headerHeight }}
              role="row"
              aria-rowindex={1}
            >
              <div className="gutter" style={{ width: gutter }} aria-hidden="true" />
              {items.map(headerCell)}
            </div>
            {shownRows.map((row) => {
              const cells = rowAt(row);
              const top = rows.offsetOf(row) + headerHeight;
              return (
                <div
                  key={row}
                  className="grid-row"
                  role="row"
                  // Until its page has come it has no cells, and is nothing to tell of.
                  aria-hidden={cells ? undefined : true}
                  aria-rowindex={row + 2}
                  aria-selected={!anchor && row === (onSelect ? selected : cursor.row)}
                  style={{ top, height: rowHeight, lineHeight: `${rowHeight}px` }}
                >
                  <div
                    className="gutter"
                    style={{ width: gutter }}
                    aria-hidden="true"
                    {...pointerProps((extend) => markRows(extend ? (anchor ?? cursor).row : row, row))}
                  >
                    {numbered && formatInteger(row + 1)}
                  </div>
                  {cells && items.map((item) => bodyCell(row, item, cells[item.index]))}
                </div>
              );
            })}
          </div>
        </div>
      </div>
      <div className="copy-news" aria-live="polite">
        {news && <span>{news}</span>}
      </div>
    </>
  );
}
