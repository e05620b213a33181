import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import type { Cell } from '../../../engine/table/table.ts';
import { formatCount, formatInteger } from '../format.ts';
import { HEADER_ROW } from './moves.ts';
import { tabSeparated, type Block } from './range.ts';
import type { LoadRows } from './use-pages.ts';

const MOST_ROWS = 10_000;
const MOST_CELLS = 200_000;
/** Few enough to decode without holding up the page. */
const CELLS_A_REQUEST = 10_000;
const SHOWN_MS = 5000;

interface Source {
  block: Block;
  titles: string[];
  rowAt(row: number): Cell[] | undefined;
  load: LoadRows;
}

/**
 * Answers the `copy` event while the grid has the focus, which needs no permission. That event cannot wait, so rows
 * that are not at hand are fetched, and the event is then raised again. Returns what to tell the user.
 */
export function useCopy(grid: RefObject<HTMLElement | null>, { block, titles, rowAt, load }: Source): string {
  const [news, setNews] = useState({ text: '' });
  const tell = (text: string): void => setNews({ text });
  const fetched = useRef<{ load: LoadRows; first: number; rows: Cell[][] }>(undefined);
  const fetching = useRef<AbortController>(undefined);

  async function fetchAndCopy(first: number, count: number): Promise<void> {
    const { signal } = (fetching.current = new AbortController());
    const step = Math.ceil(CELLS_A_REQUEST / titles.length);
    const rows: Cell[][] = [];
    tell('Fetching the rows…');
    try {
      for (let at = 0; at < count; at += step)
        rows.push(...(await load(first + at, Math.min(step, count - at), signal)));
    } catch (error) {
      return void (signal.aborted || tell(`Nothing was copied. ${(error as Error).message}`));
    }
    fetched.current = { load, first, rows };
    // This stands if the browser refuses, as it does some seconds after the key was pressed.
    tell('The rows are ready. Copy again.');
    document.execCommand('copy');
  }

  const onCopy = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== grid.current) return;
    event.preventDefault();
    fetching.current?.abort();
    const first = Math.max(0, block.top);
    const [count, width] = [block.bottom + 1 - first, block.right + 1 - block.left];
    if (count > MOST_ROWS || count * width > MOST_CELLS) {
      const limit = `${formatInteger(MOST_ROWS)} rows and ${formatInteger(MOST_CELLS)} cells`;
      return tell(`Nothing was copied: the limit is ${limit}. Select fewer, or export the table.`);
    }
    const extra = fetched.current?.load === load ? fetched.current : undefined;
    const rows = Array.from({ length: count }, (_, at) => rowAt(first + at) ?? extra?.rows[first + at - extra.first]);
    if (!rows.every((cells) => cells !== undefined)) return void fetchAndCopy(first, count);
    const lines = block.top === HEADER_ROW ? [titles, ...rows] : rows;
    event.clipboardData?.setData(
      'text/plain',
      tabSeparated(lines.map((cells) => cells.slice(block.left, block.right + 1))),
    );
    tell(`Copied ${formatCount(lines.length * width, 'cell')}.`);
  });

  useEffect(() => {
    const stop = new AbortController();
    document.addEventListener('copy', (event) => onCopy(event), { signal: stop.signal });
    return () => stop.abort();
  }, []);
  useEffect(() => () => fetching.current?.abort(), [load]);
  useEffect(() => {
    const timer = news.text ? setTimeout(() => setNews({ text: '' }), SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [news]);
  return news.text;
}
