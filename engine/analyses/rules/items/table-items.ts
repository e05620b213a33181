import type { CodedColumn, CodedTable } from '../../../table/coded/coded-table.ts';
import type { Item, ItemData, ItemSink } from './item-data.ts';

/** How a column's values become items: the text after `column=` for each, or null for no item. */
export type Labelling = (column: CodedColumn) => readonly (string | null)[];

export function tableItems(table: CodedTable, labelling: Labelling): ItemData {
  const items: Item[] = [];
  const itemsOfValues = table.columns.map((column, at) => {
    const known = new Map<string, number>();
    return Int32Array.from(labelling(column), (value, place) => {
      if (value === null) return -1;
      if (!known.has(value)) {
        known.set(value, items.push({ label: `${column.name}=${value}`, column: at, value, count: 0 }) - 1);
      }
      const item = known.get(value) as number;
      items[item].count += column.counts[place];
      return item;
    });
  });
  return {
    rowCount: table.rowCount,
    columns: table.columns.map(({ name }) => name),
    items,
    constants: table.columns
      .filter(({ counts }) => counts[0] === table.rowCount)
      .map(({ name, values }) => ({ column: name, value: values[0] })),
    pour: (sink) => itemsOfValues.forEach((itemOfValue, column) => pourColumn(table, column, itemOfValue, sink)),
  };
}

function pourColumn({ blocks, columns }: CodedTable, column: number, itemOfValue: Int32Array, sink: ItemSink): void {
  let firstRow = 0;
  blocks.forEach((block, at) => {
    const recode = columns[column].recode[at];
    const itemOf = (code: number): number => (recode[code] < 0 ? -1 : itemOfValue[recode[code]]);
    if (block.kind === 'codes') {
      const { codes } = block.columns[column];
      const items = recode.map((_, code) => itemOf(code));
      for (let row = 0; row < codes.length; row++)
        if (items[codes[row]] >= 0) sink.add(items[codes[row]], firstRow + row);
    } else if (!sink.addBits?.(itemOf(0), itemOf(1), firstRow, block, column)) {
      for (let row = 0; row < block.rows; row++) {
        const item = itemOf((block.bits[column * block.stride + (row >> 5)] >>> row) & 1);
        if (item >= 0) sink.add(item, firstRow + row);
      }
    }
    firstRow += block.rows;
  });
}
