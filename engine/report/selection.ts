// The rows and columns that a section takes of a table, and how the report tells of that choice.
import type { RunContext } from '../run/context.ts';
import { collect } from '../table/collect.ts';
import { readParquet } from '../table/duck/read-parquet.ts';
import { columnNamed, filterRows, type Filter } from '../table/filter.ts';
import { sortedRows } from '../table/sort.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import { counted, grouped, quoted } from '../words.ts';
import { readTable } from '../workspace/run-tables.ts';
import type { StoredTable } from '../workspace/schema.ts';
import { onThisThread } from '../workspace/table-files.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { SectionOf } from './schema.ts';

export interface Selected {
  table: Table;
  /** "The first 20 of 1,520 rows, by lift, highest first." */
  extent: string;
}

export async function select(
  { workspace, run, stored }: { workspace: Workspace; run: string; stored: StoredTable },
  { sort, filter = {} }: SectionOf<'table'>,
  { names, mostRows }: { names: readonly string[]; mostRows: number },
  context: RunContext,
): Promise<Selected> {
  const conditions = conditionsOf(filter);
  // A preview asks again at every change, so of a large table it reads no more than it must.
  const onlyTheTop = !sort && !conditions && stored.rowCount > mostRows;
  const top = { ...onThisThread, read: async (path: string) => collect(await readParquet([path], context), mostRows) };
  const read = await (onlyTheTop
    ? readTable(workspace, run, { ...stored, rowCount: mostRows }, top)
    : readTable(workspace, run, stored));
  const columns = names.map((name) => columnNamed(read, name, 'show'));
  const ordered = sort
    ? sortedRows(columnNamed(read, sort.column, 'sort by'), sort.descending)
    : new Int32Array(read.rowCount).map((_, row) => row);
  const passing = filterRows(read, filter, ordered);
  const table = take({ rowCount: read.rowCount, columns }, passing.subarray(0, mostRows));

  const count = onlyTheTop ? stored.rowCount : passing.length;
  const extent = [
    table.rowCount < count ? `The first ${grouped(table.rowCount)} of ` : '',
    counted(count, 'row'),
    conditions ? ` with ${conditions} (of ${grouped(stored.rowCount)} in all)` : '',
    sort ? `, by ${sort.column}, ${sort.descending ? 'highest' : 'lowest'} first` : '',
    columns.length < read.columns.length ? `; ${columns.length} of ${read.columns.length} columns` : '',
  ];
  return { table, extent: `${extent.join('')}.` };
}

/** A filter in words, or nothing for one that lets every row pass. */
export function conditionsOf({ search, item, items = {}, ranges = {}, periods = {}, missing = {} }: Filter): string {
  return [
    search && `the words ${quoted(search)}`,
    item && `the item ${quoted(item)}`,
    ...Object.entries(items).map(([name, wanted]) => wanted && `${quoted(wanted)} in ${name}`),
    ...Object.entries(ranges).flatMap(([name, { min, max } = {}]) => [
      min !== undefined && `${name} ≥ ${min}`,
      max !== undefined && `${name} ≤ ${max}`,
    ]),
    ...Object.entries(periods).flatMap(([name, { from, to } = {}]) => [
      from && `${name} from ${from}`,
      to && `${name} up to ${to}`,
    ]),
    ...Object.entries(missing).map(([name, is]) => is !== undefined && `${name} ${is ? 'missing' : 'present'}`),
  ]
    .filter(Boolean)
    .join(' and ');
}
