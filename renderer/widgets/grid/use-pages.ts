import { useEffect, useState } from 'react';
import type { Cell } from '../../../engine/table/table.ts';

export type LoadRows = (offset: number, limit: number, signal: AbortSignal) => Promise<Cell[][]>;

const PAGE_ROWS = 200;
const PAGES_KEPT = 30;

interface Cache {
  load: LoadRows;
  pages: Map<number, Cell[][]>;
  /** The first page to have come, kept while another order loads: something to fit the columns to. */
  sample: Cell[][];
  failure?: { load: LoadRows; message: string };
}

interface Pages extends Pick<Cache, 'sample'> {
  error?: string;
  rowAt(row: number): Cell[] | undefined;
  loading: boolean;
}

/** Fetches the pages that hold rows `first` to `last`. A new `load`, as for another order, starts afresh. */
export function usePages(load: LoadRows, first: number, last: number): Pages {
  const [cache, setCache] = useState<Cache>({ load, pages: new Map(), sample: [] });
  const pages = cache.load === load ? cache.pages : undefined;
  const missing = [first, last].map((row) => Math.floor(row / PAGE_ROWS)).find((page) => !pages?.has(page));

  useEffect(() => {
    if (missing === undefined) return;
    const stop = new AbortController();
    load(missing * PAGE_ROWS, PAGE_ROWS, stop.signal).then(
      (rows) =>
        stop.signal.aborted ||
        setCache((before) => {
          const kept = before.load === load ? [...before.pages].slice(1 - PAGES_KEPT) : [];
          return { load, pages: new Map([...kept, [missing, rows]]), sample: kept.length > 0 ? before.sample : rows };
        }),
      ({ message }: Error) => stop.signal.aborted || setCache((before) => ({ ...before, failure: { load, message } })),
    );
    return () => stop.abort();
  }, [load, missing]);

  const rowAt = (row: number): Cell[] | undefined => pages?.get(Math.floor(row / PAGE_ROWS))?.[row % PAGE_ROWS];
  return {
    rowAt,
    sample: cache.sample,
    loading: missing !== undefined,
    error: cache.failure?.load === load ? cache.failure.message : undefined,
  };
}
