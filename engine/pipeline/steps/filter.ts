import { defineStep } from './contract.ts';
import { numbered, ROW } from './row-order.ts';
import { filterForm } from './schema.ts';

export const filter = defineStep({
  ...filterForm,

  async plan(fields, scope) {
    const input = await scope.input('input', fields.input);
    const condition = await scope.expression('where', fields.where);
    const sql = `SELECT * EXCLUDE (${ROW}) FROM ${numbered('input')} WHERE ${condition} ORDER BY ${ROW}`;
    return { compute: (products) => products.query(sql, { input }) };
  },
});
