import { columnCodes, type CodedTable } from '../../../table/coded/coded-table.ts';
import { columnOf } from '../../../table/from-rows.ts';
import type { Column, Table } from '../../../table/table.ts';
import { gatherLists } from '../../../table/take.ts';
import type { TableSpec } from '../../contract.ts';
import type { ItemData } from '../items/item-data.ts';
import { rowItems } from '../items/row-items.ts';

/** Lists of rows, each of which becomes a table. */
type Groups = readonly (readonly number[])[];

export function rowsSpec(name: string, title: string, description: string): TableSpec {
  return {
    name,
    title,
    description: `${description}. A table's own columns follow the row number, those of the rule first`,
    columns: [
      { name: 'row', type: 'integer', description: 'Its place among the rows or baskets of the input, from 1' },
      { name: 'items', type: 'list', optional: true, description: "The basket's items, those of the rule first" },
    ],
  };
}

function numbered(rows: readonly number[], columns: Column[]): Table {
  const numbers: Column = { name: 'row', type: 'integer', values: Int32Array.from(rows, (row) => row + 1) };
  return { rowCount: rows.length, columns: [numbers, ...columns] };
}

/** The cells as the input has them, with the columns named in `first` in front. */
export function tableRows(table: CodedTable, groups: Groups, first: readonly string[]): Table[] {
  const names = table.columns.map(({ name }) => name);
  let inPlaceOfRow = 'row_';
  while (names.includes(inPlaceOfRow)) inPlaceOfRow += '_';
  const columns = [...new Set([...first, ...names])].map((name) => {
    const at = names.indexOf(name);
    const { type, values } = table.columns[at];
    const codes = columnCodes(table, at);
    return groups.map((rows) =>
      columnOf(
        name === 'row' ? inPlaceOfRow : name,
        type === 'integer' || type === 'number' ? type : 'text',
        rows.map((row) => values[codes[row]] ?? null),
      ),
    );
  });
  return groups.map((rows, group) =>
    numbered(
      rows,
      columns.map((ofGroups) => ofGroups[group]),
    ),
  );
}

export function basketRows(data: ItemData, groups: Groups, first: readonly number[]): Table[] {
  const baskets = rowItems(data);
  const dictionary = data.items.map(({ label }) => label);
  const rank = (item: number): number => (first.includes(item) ? first.indexOf(item) : first.length + item);
  return groups.map((rows) => {
    const { offsets, codes } = gatherLists(baskets, rows);
    rows.forEach((_, at) => codes.subarray(offsets[at], offsets[at + 1]).sort((a, b) => rank(a) - rank(b)));
    return numbered(rows, [{ name: 'items', type: 'list', offsets, codes, dictionary }]);
  });
}
