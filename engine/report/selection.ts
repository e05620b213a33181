// The rows and columns that a section takes of a table, and how the report tells of that choice.
import { columnNamed, filterRows, type Filter } from '../table/filter.ts';
import { sortedRows } from '../table/sort.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import { counted, grouped, quoted } from '../words.ts';
import type { SectionOf } from './schema.ts';

export interface Selected {
  table: Table;
  /** "The first 20 of 1,520 rows, by lift, highest first." */
  extent: string;
}

export function select(
  whole: Table,
  { sort, filter = {} }: SectionOf<'table'>,
  names: readonly string[],
  mostRows: number,
): Selected {
  const columns = names.map((name) => columnNamed(whole, name, 'show'));
  const ordered = sort
    ? sortedRows(columnNamed(whole, sort.column, 'sort by'), sort.descending)
    : new Int32Array(whole.rowCount).map((_, row) => row);
  const passing = filterRows(whole, filter, ordered);
  const table = take({ rowCount: whole.rowCount, columns }, passing.subarray(0, mostRows));

  const conditions = conditionsOf(filter);
  const rows = counted(passing.length, 'row');
  const extent = [
    table.rowCount < passing.length ? `The first ${grouped(table.rowCount)} of ${rows}` : rows,
    conditions.length > 0 ? ` with ${conditions.join(' and ')} (of ${grouped(whole.rowCount)} in all)` : '',
    sort ? `, by ${sort.column}, ${sort.descending ? 'highest' : 'lowest'} first` : '',
    columns.length < whole.columns.length ? `; ${columns.length} of ${whole.columns.length} columns` : '',
  ];
  return { table, extent: `${extent.join('')}.` };
}

function conditionsOf({ search, item, items = {}, ranges = {} }: Filter): string[] {
  return [
    search && `the words ${quoted(search)}`,
    item && `the item ${quoted(item)}`,
    ...Object.entries(items).map(([name, wanted]) => wanted && `${quoted(wanted)} in ${name}`),
    ...Object.entries(ranges).flatMap(([name, { min, max } = {}]) => [
      min !== undefined && `${name} ≥ ${min}`,
      max !== undefined && `${name} ≤ ${max}`,
    ]),
  ].filter((words): words is string => Boolean(words));
}
