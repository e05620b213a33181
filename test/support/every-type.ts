import { columnOf } from '../../engine/table/from-rows.ts';

const spelled = (name, holds, cells) => ({ ...columnOf(name, 'text', cells), holds });

/** A table with each type, a missing value in each column, and text that tends to break writers. */
export const everyType = {
  rowCount: 4,
  columns: [
    columnOf('count', 'integer', [1, -(2 ** 40), null, 0]),
    columnOf('share', 'number', [0.1, 1e-300, 2 / 3, null]),
    columnOf('paid', 'boolean', [true, null, false, true]),
    columnOf('=note', 'text', ['=1+1', 'Žluť, "<b>" & 🙂\nnext', '@x', null]),
    columnOf('account', 'text', ['0012345678901234567890', '007', null, '1']),
    spelled('day', 'date', ['2020-03-04', '1969-12-31', null, '2024-02-29']),
    spelled('at', 'timestamp', ['2020-03-04T05:06:07', null, '1999-12-31T23:59:59.125', '2020-03-04T12:00:00']),
  ],
};

/** What only the typed formats keep as it is. */
export const exactTypes = {
  rowCount: 3,
  columns: [
    spelled('amount', 'decimal', ['-12345678901234567890.12', null, '0.50']),
    columnOf('items', 'list', [['a & b', 'c'], [], ['d']]),
    columnOf('conviction', 'number', [Infinity, -Infinity, null]),
  ],
};
