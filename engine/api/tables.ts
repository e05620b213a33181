import { randomUUID } from 'node:crypto';
import { InputError } from '../errors.ts';
import { sortedRows } from '../table/sort.ts';
import type { Table } from '../table/table.ts';
import { take } from '../table/take.ts';
import { listed, quoted } from '../words.ts';
import type { Sort, TableInfo } from './protocol.ts';
import { found } from './request.ts';

interface Held {
  table: Table;
  /** The last order asked for, since scrolling asks for the same one page after page. */
  order?: Sort & { rows: Int32Array };
}

/** The tables that the engine holds for its page. */
export class Tables {
  private readonly held = new Map<string, Held>();

  add(table: Table): TableInfo {
    const id = randomUUID();
    this.held.set(id, { table });
    return { id, rowCount: table.rowCount, columns: table.columns.map(({ name, type }) => ({ name, type })) };
  }

  remove(id: string): void {
    this.held.delete(id);
  }

  page(id: string, offset: number, limit: number, sort?: Sort): Table {
    const held = found(this.held.get(id), 'table');
    if (sort) return take(held.table, orderOf(held, sort).subarray(offset, offset + limit));
    const length = Math.min(limit, held.table.rowCount - offset);
    const rows = Array.from({ length }, (_, at) => offset + at);
    return take(held.table, rows);
  }

  whole(id: string, sort?: Sort): Table {
    const held = found(this.held.get(id), 'table');
    return sort ? take(held.table, orderOf(held, sort)) : held.table;
  }
}

function orderOf(held: Held, sort: Sort): Int32Array {
  if (held.order?.column === sort.column && held.order.descending === sort.descending) return held.order.rows;
  const { columns } = held.table;
  const column = columns.find(({ name }) => name === sort.column);
  if (!column) {
    const names = listed(columns.map(({ name }) => name));
    throw new InputError(`There is no column ${quoted(sort.column)} to sort by. The columns are ${names}.`);
  }
  held.order = { ...sort, rows: sortedRows(column, sort.descending) };
  return held.order.rows;
}
