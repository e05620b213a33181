import { randomUUID } from 'node:crypto';
import type { Findings } from '../analyses/contract.ts';
import { exportersFor, type Exporter } from '../pipeline/export.ts';
import { columnNamed, filterRows } from '../table/filter.ts';
import { sortedRows } from '../table/sort.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import type { Chunks } from '../table/write/atomic.ts';
import type { Selection, Sort, TableInfo } from './protocol.ts';
import { found } from './request.ts';

/** Scrolling asks for one selection page after page, while a chart asks for another. */
const SELECTIONS_KEPT = 4;
const UNUSED_MS = 5 * 60_000;
/** Beside the table last used. */
const MOST_SPARE_CELLS = 50_000_000;

interface Loaded {
  table: Table;
  selections: Map<string, Int32Array>;
}

interface Held {
  info: TableInfo;
  exporters: Exporter[];
  /** The ids of all the tables of its run, by name. */
  siblings: Record<string, string>;
  loaded?: Promise<Loaded>;
  /** Reads it from the workspace. Only a table that has this is ever freed. */
  load?: () => Promise<Table>;
  usedAt: number;
}

type Shape = Pick<TableInfo, 'rowCount' | 'columns'>;
type Setting = Partial<Pick<Held, 'exporters' | 'siblings'>> & { id?: string };

const loadedOf = (table: Table): Loaded => ({ table, selections: new Map() });

/** The tables that the engine offers its page: in memory, or kept and read when they are asked for. */
export class Tables {
  private readonly held = new Map<string, Held>();

  add(table: Table, setting: Setting = {}): TableInfo {
    return this.hold(table, setting, { loaded: Promise.resolve(loadedOf(table)) });
  }

  /** If the table is in memory under that id, it stays there until it falls out of use. */
  addKept(shape: Shape, load: () => Promise<Table>, setting: Setting): TableInfo {
    return this.hold(shape, setting, { load, loaded: this.held.get(setting.id ?? '')?.loaded });
  }

  remove(id: string): void {
    this.held.delete(id);
  }

  /** Lets go of the kept tables that have long been unused, and of the least recently used where there are many. */
  freeUnused(now = Date.now()): void {
    const spare = [...this.held.values()].filter(({ load, loaded }) => load && loaded);
    let cells = 0;
    for (const [rank, held] of spare.sort((a, b) => b.usedAt - a.usedAt).entries()) {
      if (rank > 0) cells += held.info.rowCount * held.info.columns.length;
      if (now - held.usedAt > UNUSED_MS || cells > MOST_SPARE_CELLS) held.loaded = undefined;
    }
  }

  /** The table, and its rows that pass the filter, in the order asked for. */
  async select(id: string, selection: Selection): Promise<{ table: Table; rows: Int32Array }> {
    const loaded = await this.load(id);
    return { table: loaded.table, rows: rowsOf(loaded, selection) };
  }

  async table(id: string): Promise<Table> {
    return (await this.load(id)).table;
  }

  async page(id: string, offset: number, limit: number, selection: Selection): Promise<Table> {
    const { table, rows } = await this.select(id, selection);
    return take(table, rows.subarray(offset, offset + limit));
  }

  async encode(id: string, selection: Selection, choose: (exporters: Exporter[]) => Exporter): Promise<Chunks> {
    const { exporters, siblings } = found(this.held.get(id), 'table');
    const exporter = choose(exporters);
    const all: Findings['tables'] = {};
    // Only an analysis's own formats draw on the other tables of the run.
    if (!exportersFor().includes(exporter)) {
      for (const [name, sibling] of Object.entries(siblings)) all[name] = await this.table(sibling);
    }
    const table = selection.sort || selection.filter ? this.page(id, 0, Infinity, selection) : this.table(id);
    return exporter.encode(await table, all);
  }

  private hold({ rowCount, columns }: Shape, setting: Setting, content: Pick<Held, 'load' | 'loaded'>): TableInfo {
    const { id = randomUUID(), exporters = exportersFor(), siblings = {} } = setting;
    const info = {
      id,
      rowCount,
      columns: columns.map(({ name, type }) => ({ name, type })),
      formats: exporters.map(({ format, title, extension }) => ({ format, title, extension })),
    };
    this.held.set(id, { info, exporters, siblings, usedAt: Date.now(), ...content });
    return info;
  }

  private load(id: string): Promise<Loaded> {
    const held = found(this.held.get(id), 'table');
    held.usedAt = Date.now();
    if (held.loaded) return held.loaded;
    held.loaded = found(held.load, 'table')().then(loadedOf);
    held.loaded.catch(() => (held.loaded = undefined));
    return held.loaded;
  }
}

function rowsOf(loaded: Loaded, { sort, filter }: Selection): Int32Array {
  const { table, selections } = loaded;
  const key = JSON.stringify([sort, filter]);
  const rows =
    selections.get(key) ?? (filter ? filterRows(table, filter, rowsOf(loaded, { sort })) : inOrder(table, sort));
  selections.delete(key);
  selections.set(key, rows);
  for (const old of [...selections.keys()].slice(0, -SELECTIONS_KEPT)) selections.delete(old);
  return rows;
}

function inOrder(table: Table, sort?: Sort): Int32Array {
  if (sort) return sortedRows(columnNamed(table, sort.column, 'sort by'), sort.descending);
  return new Int32Array(table.rowCount).map((_, row) => row);
}
