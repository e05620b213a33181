import type { Column, Table } from '../table.ts';
import { isTrue } from '../values/interpret.ts';
import { columnCodes, type CodedTable } from './coded-table.ts';

/** A coded table as typed columns. */
export function decodeTable(table: CodedTable): Table {
  const columns = table.columns.map(({ name, type, values }, at): Column => {
    const codes = columnCodes(table, at);
    if (type === 'text') return { name, type, codes, dictionary: values };
    if (type === 'date' || type === 'timestamp') return { name, type: 'text', holds: type, codes, dictionary: values };
    if (type === 'boolean') {
      const truths = values.map((value) => Number(isTrue(value)));
      return { name, type, values: Int8Array.from(codes, (code) => (code < 0 ? -1 : truths[code])) };
    }
    const numbers = values.map(Number);
    return { name, type, values: Float64Array.from(codes, (code) => (code < 0 ? NaN : numbers[code])) };
  });
  return { rowCount: table.rowCount, columns };
}
