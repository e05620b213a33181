import { randomUUID } from 'node:crypto';
import type { Findings } from '../analyses/contract.ts';
import { exportersFor, type Exporter } from '../pipeline/export.ts';
import { columnNamed, filterRows } from '../table/filter.ts';
import { sortedRows } from '../table/sort.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import type { Selection, Sort, TableInfo } from './protocol.ts';
import { found } from './request.ts';

/** Scrolling asks for one selection page after page, while a chart asks for another. */
const SELECTIONS_KEPT = 4;

export interface Held {
  table: Table;
  exporters: Exporter[];
  /** All the tables of its run, which some formats draw on. */
  all: Findings['tables'];
}

/** The tables that the engine holds for its page. */
export class Tables {
  private readonly held = new Map<string, Held & { selections: Map<string, Int32Array> }>();

  add(table: Table, exporters = exportersFor(), all: Held['all'] = {}): TableInfo {
    const id = randomUUID();
    this.held.set(id, { table, exporters, all, selections: new Map() });
    return {
      id,
      rowCount: table.rowCount,
      columns: table.columns.map(({ name, type }) => ({ name, type })),
      formats: exporters.map(({ format, title, extension }) => ({ format, title, extension })),
    };
  }

  remove(id: string): void {
    this.held.delete(id);
  }

  get(id: string): Held {
    return found(this.held.get(id), 'table');
  }

  /** The rows that pass the filter, in the order asked for. */
  rows(id: string, { sort, filter }: Selection): Int32Array {
    const { table, selections } = found(this.held.get(id), 'table');
    const key = JSON.stringify([sort, filter]);
    const rows =
      selections.get(key) ?? (filter ? filterRows(table, filter, this.rows(id, { sort })) : inOrder(table, sort));
    selections.delete(key);
    selections.set(key, rows);
    for (const old of [...selections.keys()].slice(0, -SELECTIONS_KEPT)) selections.delete(old);
    return rows;
  }

  page(id: string, offset: number, limit: number, selection: Selection): Table {
    return take(this.get(id).table, this.rows(id, selection).subarray(offset, offset + limit));
  }

  whole(id: string, selection: Selection): Table {
    return selection.sort || selection.filter ? this.page(id, 0, Infinity, selection) : this.get(id).table;
  }
}

function inOrder(table: Table, sort?: Sort): Int32Array {
  if (sort) return sortedRows(columnNamed(table, sort.column, 'sort by'), sort.descending);
  return new Int32Array(table.rowCount).map((_, row) => row);
}
