import { bitsAsCodes } from '../../../table/coded/block.ts';
import type { CodedTable } from '../../../table/coded/coded-table.ts';
import { binLabel, type BinRange } from './bin-label.ts';
import type { Item, ItemData, ItemSink } from './item-data.ts';

/** What each of a column's values becomes: the text after `column=`, a bin, or null for no item. */
export type Labels = readonly (string | BinRange | null)[];

/** A column with no labels is left out. */
export function tableItems(table: CodedTable, labels: readonly (Labels | undefined)[]): ItemData {
  const items: Item[] = [];
  const columns: string[] = [];
  const itemsOfValues = table.columns.map(({ name, type, counts }, at) => {
    if (!labels[at]) return undefined;
    const column = columns.push(name) - 1;
    const known = new Map<string | BinRange, number>();
    return Int32Array.from(labels[at], (label, place) => {
      if (label === null) return -1;
      if (!known.has(label)) {
        const [value, range] = typeof label === 'string' ? [label] : [binLabel(label), label];
        known.set(label, items.push({ label: `${name}=${value}`, column, value, count: 0, type, range }) - 1);
      }
      const item = known.get(label) as number;
      items[item].count += counts[place];
      return item;
    });
  });
  return {
    rowCount: table.rowCount,
    columns,
    items,
    constants: table.columns
      .filter(({ counts }, at) => labels[at] && counts[0] === table.rowCount)
      .map(({ name, values }) => ({ column: name, value: values[0] })),
    table,
    pour: (sink) => pourTable(table, itemsOfValues, sink),
  };
}

function pourTable(
  { blocks, columns }: CodedTable,
  itemsOfValues: readonly (Int32Array | undefined)[],
  sink: ItemSink,
): void {
  let firstRow = 0;
  blocks.forEach((block, at) => {
    for (let column = 0; column < columns.length && block.rows > 0; column++) {
      const itemOfValue = itemsOfValues[column];
      if (!itemOfValue) continue;
      const recode = columns[column].recode[at];
      const itemOf = (value: number): number => (value < 0 ? -1 : itemOfValue[value]);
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
