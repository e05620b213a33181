import { fromRows } from '../../../table/from-rows.ts';
import type { Table } from '../../../table/table.ts';
import type { TableSpec } from '../../contract.ts';
import type { ItemData } from '../items/item-data.ts';
import type { Lines, Ordering } from './lines.ts';

const RAREST_ITEMS = 3;

export const outliersSpec: TableSpec = {
  name: 'outliers',
  title: 'Outliers',
  description: 'The least typical rows: the lightest while all rows remain',
  columns: [
    { name: 'row', type: 'integer', description: "The row's place in the input, from 1" },
    { name: 'position', type: 'integer', description: 'Its place in the new order' },
    { name: 'weight', type: 'integer', description: 'Its weight while all rows remain' },
    { name: 'typicality', type: 'number', percent: true, description: "weight ÷ the most typical row's weight" },
    { name: 'rarest_count', type: 'integer', description: 'The rows that hold its rarest item' },
    { name: 'rarest', type: 'list', description: `Its ${RAREST_ITEMS} rarest items, the rarest first` },
  ],
};

/** `conformity` is the rows, lightest first; `places` is where the chosen method put each. */
export function outliersTable(
  { items }: ItemData,
  { offsets, codes }: Lines,
  conformity: Ordering,
  places: Int32Array,
  most: number,
): Table {
  const highest = conformity.weights.at(-1);
  const rows = Array.from(conformity.lines.subarray(0, most), (row, rank) => {
    const own = codes.slice(offsets[row], offsets[row + 1]).sort((a, b) => items[a].count - items[b].count || a - b);
    const rarest = Array.from(own.subarray(0, RAREST_ITEMS), (item) => items[item]);
    const weight = conformity.weights[rank];
    return {
      row: row + 1,
      position: places[row] + 1,
      weight,
      typicality: highest ? weight / highest : null,
      rarest: rarest.map(({ label }) => label),
      rarest_count: rarest.at(0)?.count ?? null,
    };
  });
  return fromRows(outliersSpec.columns, rows);
}
