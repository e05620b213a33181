import { counted } from '../../../words.ts';
import { defineAnalysis } from '../../contract.ts';
import { readItems } from '../items/read-items.ts';
import { rowItems } from '../items/row-items.ts';
import { lightestFirst, weigh, weighColumns } from './conformity.ts';
import { checkCells } from './limits.ts';
import { cellsOf, columnNames, placesOf } from './lines.ts';
import { matrixSpec, matrixTable } from './matrix.ts';
import { orderOptions } from './order-options.ts';
import { columnsSpec, columnsTable, curveSpec, curveTable, kernelStart, orderTable, rowsSpec } from './order-tables.ts';
import { outliersSpec, outliersTable } from './outliers.ts';
import { pacedBy } from './pace.ts';
import { orderByRecounting } from './recount.ts';

export const order = defineAnalysis({
  name: 'order',
  title: 'Order',
  description: 'Order rows and columns by how typical they are, and find the kernel and the outliers',
  options: orderOptions,
  tables: [rowsSpec, columnsSpec, outliersSpec, curveSpec, matrixSpec],

  async run(inputs, options, context) {
    const { method } = options;
    const data = await readItems(inputs, options, context);
    const cellCount = data.items.reduce((sum, { count }) => sum + count, 0);
    checkCells(inputs[0], cellCount, method);

    context.enter('compute');
    await context.progress('Weighing', 0);
    const cells = cellsOf(data, rowItems(data), options.onesOnly || options.nonzero);
    const weighing = pacedBy(() => context.progress('Weighing', 0.5));
    const conformity = lightestFirst((await weigh(cells.rows, weighing)).weights);
    const ordered =
      method === 'conformity'
        ? [conformity, lightestFirst(await weighColumns(cells, weighing))]
        : await orderByRecounting(inputs[0], cells, method, context);

    const [rowKernel, columnKernel] = ordered.map((each) => (method === 'minus' ? kernelStart(each) : undefined));
    const rows = orderTable(ordered[0], 'row', rowKernel);
    const drawing = pacedBy(() => context.progress('Drawing the matrix', 1));
    const tables = {
      rows,
      columns: columnsTable(ordered[1], columnKernel, columnNames(data)),
      outliers: outliersTable(data, cells.rows, conformity, placesOf(ordered[0]), options.outliers),
      curve: curveTable(rows, rowKernel),
      matrix: await matrixTable(data, cells, ordered, drawing),
    };

    const size = (rowCount: number, columnCount: number): string =>
      `${counted(rowCount, 'row')} and ${counted(columnCount, data.columns.length > 0 ? 'column' : 'item')}`;
    const ending =
      rowKernel === undefined || columnKernel === undefined
        ? `, ${method === 'heaviest' ? 'heaviest' : 'lightest'} first`
        : `, with a kernel of ${size(data.rowCount - rowKernel, cells.columnCount - columnKernel)}`;
    return { tables, summary: `${size(data.rowCount, cells.columnCount)}${ending}.` };
  },
});
