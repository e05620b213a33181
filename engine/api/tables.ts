import { randomUUID } from 'node:crypto';
import type { Findings } from '../analyses/contract.ts';
import { InputError } from '../errors.ts';
import { exporterOfLarge, exportersFor, type Exporter } from '../pipeline/export.ts';
import { openPager, type ParquetPager, type Profile } from '../table/duck/duck.ts';
import { columnNamed, filterRows } from '../table/filter.ts';
import { sortedRows } from '../table/sort.ts';
import { suggest } from '../table/suggest.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import type { Chunks } from '../table/write/atomic.ts';
import { asideIfLarge, isLarge } from '../workspace/table-files.ts';
import type { Selection, Sort, TableInfo } from './protocol.ts';
import { found } from './request.ts';

/** Scrolling asks for one selection page after page, while a chart asks for another. */
const SELECTIONS_KEPT = 4;
const UNUSED_MS = 5 * 60_000;
/** Beside the table last used. */
const MOST_SPARE_CELLS = 50_000_000;
const MOST_LOADED_CELLS = 200_000_000;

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
  /** The Parquet file of a table that is kept or on disk. */
  path?: string;
  /** It stays in its file, where DuckDB sorts and filters it. */
  onDisk?: boolean;
  /** Of that file: for a table on disk, and for the pages of another in its own order while it is not loaded. */
  pager?: Promise<ParquetPager>;
  usedAt: number;
}

type Shape = Pick<TableInfo, 'rowCount' | 'columns'>;
type Setting = Partial<Pick<Held, 'exporters' | 'siblings' | 'path'>> & { id?: string };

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

  async addParquet(path: string, setting: Setting = {}): Promise<TableInfo> {
    const pager = await openPager(path);
    return this.addOnDisk(pager, { ...setting, path }, Promise.resolve(pager));
  }

  addOnDisk(shape: Shape, setting: Setting & { path: string }, pager?: Promise<ParquetPager>): TableInfo {
    const load = async (): Promise<Table> => {
      if (shape.rowCount * shape.columns.length <= MOST_LOADED_CELLS) return asideIfLarge.read(setting.path, shape);
      throw new InputError(
        'This needs the table in memory, which takes at most 200,000,000 cells. Use a sample of it.',
      );
    };
    return this.hold(shape, setting, { onDisk: true, pager, load });
  }

  /** The table is gone at once; the promise is for its temporary files. */
  async remove(id: string): Promise<void> {
    const held = this.held.get(id);
    this.held.delete(id);
    await (await held?.pager?.catch(() => undefined))?.close();
  }

  async close(): Promise<void> {
    await Promise.all([...this.held].flatMap(([id, { pager }]) => (pager ? [this.remove(id)] : [])));
  }

  /** The table as it can be had without loading anything: in memory, or as a Parquet file. */
  async source(id: string): Promise<Table | { parquet: string }> {
    const { onDisk, path, loaded } = found(this.held.get(id), 'table');
    const parquet = onDisk || !loaded ? path : undefined;
    return parquet === undefined ? this.table(id) : { parquet };
  }

  async count(id: string, filter: Selection['filter']): Promise<number> {
    if (!filter) return found(this.held.get(id), 'table').info.rowCount;
    const pager = await this.pagerOnDisk(id);
    return pager ? pager.count(filter) : (await this.select(id, { filter })).rows.length;
  }

  async suggest(id: string, column: string | undefined, typed: string, most: number): Promise<string[]> {
    return (
      (await this.pagerOnDisk(id))?.suggest(column, typed, most) ?? suggest(await this.table(id), column, typed, most)
    );
  }

  async profile(id: string): Promise<Profile> {
    const pager = await this.pagerOnDisk(id);
    if (!pager) throw new InputError("Only a data set's whole table has a profile.");
    return pager.profile();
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
    const held = found(this.held.get(id), 'table');
    const pager = (await this.pagerOnDisk(id)) ?? (selection.sort || selection.filter ? undefined : await peekAt(held));
    if (pager) {
      const page = await pager.page(offset, limit, selection);
      return { ...page, columns: page.columns.map((column, at) => ({ ...column, name: held.info.columns[at].name })) };
    }
    const { table, rows } = await this.select(id, selection);
    return take(table, rows.subarray(offset, offset + limit));
  }

  async encode(id: string, selection: Selection, choose: (exporters: Exporter[]) => Exporter): Promise<Chunks> {
    const { exporters, siblings } = found(this.held.get(id), 'table');
    const exporter = choose(exporters);
    const pager = await this.pagerOnDisk(id);
    if (pager) return exporterOfLarge(exporter.format).encodeStream(pager.stream(selection));
    const all: Findings['tables'] = {};
    // Only an analysis's own formats draw on the other tables of the run.
    if (!exportersFor().includes(exporter)) {
      for (const [name, sibling] of Object.entries(siblings)) all[name] = await this.table(sibling);
    }
    const table = selection.sort || selection.filter ? this.page(id, 0, Infinity, selection) : this.table(id);
    return exporter.encode(await table, all);
  }

  private hold(
    { rowCount, columns }: Shape,
    setting: Setting,
    content: Pick<Held, 'load' | 'loaded' | 'onDisk' | 'pager'>,
  ): TableInfo {
    const { id = randomUUID(), exporters = exportersFor(), siblings = {}, path } = setting;
    const info = {
      id,
      rowCount,
      columns: columns.map(({ name, type, holds }) => ({ name, type, ...(holds && { holds }) })),
      formats: exporters.map(({ format, title, extension }) => ({ format, title, extension })),
    };
    void this.remove(id);
    this.held.set(id, { info, exporters, siblings, path, usedAt: Date.now(), ...content });
    return info;
  }

  private async pagerOnDisk(id: string): Promise<ParquetPager | undefined> {
    const held = found(this.held.get(id), 'table');
    return held.onDisk ? pagerOf(held) : undefined;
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

function pagerOf(held: Held): Promise<ParquetPager> {
  held.pager ??= openPager(found(held.path, 'table'));
  held.pager.catch(() => (held.pager = undefined));
  return held.pager;
}

/** A file that no longer matches its record is left to `load`, which says so. */
async function peekAt(held: Held): Promise<ParquetPager | undefined> {
  const { info, path } = held;
  if (held.loaded || path === undefined || !isLarge(info)) return undefined;
  const pager = await pagerOf(held).catch(() => undefined);
  const shapeOf = ({ rowCount, columns }: Shape): string => [rowCount, ...columns.map(({ type }) => type)].join();
  return pager && shapeOf(pager) === shapeOf(info) ? pager : undefined;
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
