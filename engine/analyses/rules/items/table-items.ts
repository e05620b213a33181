import { bitsAsCodes } from '../../../table/coded/block.ts';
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
        known.set(
          value,
          items.push({ label: `${column.name}=${value}`, column: at, value, count: 0, type: column.type }) - 1,
        );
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
    pour: (sink) => pourTable(table, itemsOfValues, sink),
  };
}

function pourTable({ blocks, columns }: CodedTable, itemsOfValues: readonly Int32Array[], sink: ItemSink): void {
  let firstRow = 0;
  blocks.forEach((block, at) => {
    for (let column = 0; column < columns.length && block.rows > 0; column++) {
      const recode = columns[column].recode[at];
      const itemOf = (value: number): number => (value < 0 ? -1 : itemsOfValues[column][value]);
      if (block.kind === 'codes') {
        pourCodes(block.columns[column].codes, recode.map(itemOf), firstRow, sink);
      } else if (!sink.addBits?.(itemOf(recode[0]), itemOf(recode[1]), firstRow, block, column)) {
        pourCodes(bitsAsCodes(block, column), recode.map(itemOf), firstRow, sink);
      }
    }
    firstRow += block.rows;
  });
}

function pourCodes(codes: ArrayLike<number>, itemOfCode: Int32Array, firstRow: number, sink: ItemSink): void {
  for (let row = 0; row < codes.length; row++) {
    const item = itemOfCode[codes[row]];
    if (item >= 0) sink.add(item, firstRow + row);
  }
}
