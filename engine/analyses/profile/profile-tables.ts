import type { Bar, ColumnProfile } from '../../table/duck/duck.ts';
import { fromRows } from '../../table/from-rows.ts';
import type { Table } from '../../table/table.ts';
import type { TableSpec } from '../contract.ts';

const BLOCKS = '▁▂▃▄▅▆▇█';

export const columnsSpec: TableSpec = {
  name: 'columns',
  title: 'Columns',
  description: 'One row for each column of the input',
  columns: [
    { name: 'column', type: 'text', description: 'Its name' },
    { name: 'type', type: 'text', description: 'integer, number, decimal, boolean, date, timestamp, text or list' },
    { name: 'missing', type: 'integer', description: 'Rows without a value' },
    { name: 'distinct', type: 'integer', description: 'Different values, counted exactly' },
    { name: 'min', type: 'text', description: 'The least value' },
    { name: 'max', type: 'text', description: 'The greatest value' },
    { name: 'mean', type: 'number', description: 'The mean of a column of numbers' },
    { name: 'histogram', type: 'text', description: 'Its histogram, one character a bar' },
  ],
};

export const histogramsSpec: TableSpec = {
  name: 'histograms',
  title: 'Histograms',
  description: 'For each column, bins of its numbers or times, or its commonest values',
  columns: [
    { name: 'column', type: 'text', description: 'The column' },
    { name: 'value', type: 'text', description: 'The value, where the bar stands for one' },
    { name: 'from', type: 'text', description: 'The start of a bin, which it holds' },
    { name: 'to', type: 'text', description: 'The end of a bin, which it does not hold' },
    { name: 'count', type: 'integer', description: 'Rows' },
  ],
};

export function profileTables(columns: readonly ColumnProfile[]): Record<string, Table> {
  const rows = columns.map(({ name, least, greatest, histogram, ...figures }) => ({
    ...figures,
    column: name,
    min: least,
    max: greatest,
    histogram: sparkline(histogram),
  }));
  const bars = columns.flatMap(({ name, histogram }) => histogram.map((bar) => ({ column: name, ...bar })));
  return { columns: fromRows(columnsSpec.columns, rows), histograms: fromRows(histogramsSpec.columns, bars) };
}

/** An empty bin is a dot, so that it differs from one with a few rows. */
function sparkline(bars: readonly Bar[]): string {
  const tallest = Math.max(...bars.map(({ count }) => count));
  return bars.map(({ count }) => BLOCKS[Math.ceil((BLOCKS.length * count) / tallest) - 1] ?? '·').join('');
}
