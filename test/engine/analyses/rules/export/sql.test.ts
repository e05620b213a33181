import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { sqlExport } from '../../../../../engine/analyses/rules/export/sql.ts';
import { scratchFolder } from '../../../../support/files.ts';
import { AS_TABLE, awkwardTables, LOOSELY, quotedCsv, run } from '../apply/tables.ts';

const scratch = scratchFolder();
const database = await DuckDBInstance.create();
const connection = await database.connect();
afterAll(() => database.closeSync());

/** Loads the rows, and checks that each pasted rule selects its own. Returns the SQL. */
async function expectSameRows(content, options, load) {
  const path = scratch.write(content);
  const { tables, rows } = await run('rules', path, { ...LOOSELY, ...options });
  const sql = [...sqlExport.encode(tables.rules, tables)].join('');
  await load(path);
  const blocks = sql.split('\n\n').slice(1);
  expect(blocks.length).toBe(rows.rules.length);
  const count = async (where) =>
    Number((await connection.runAndReadAll(`SELECT count(*) FROM data WHERE\n${where}`)).getRows()[0][0]);
  for (const [at, block] of blocks.slice(0, 25).entries()) {
    expect(await count(block), block).toBe(rows.rules[at].covered);
    const conclusion = /then (.*)/.exec(block)[1];
    if (!conclusion.includes('\\x'))
      expect(await count(`${block}\nAND ${conclusion}`), block).toBe(rows.rules[at].count);
  }
  return sql;
}

const loadTable = (path) =>
  connection.run(
    `CREATE OR REPLACE TABLE data AS FROM read_csv($1, header = true, delim = ',', quote = '"', escape = '"', nullstr = '?')`,
    [path],
  );

test('awkward names and values stay names and values', async () => {
  const property = fc.asyncProperty(awkwardTables, async (table) => {
    // DuckDB would keep the apostrophe that guards a formula.
    const names = table.names.map((name) => name.replace("'+", "'"));
    await expectSameRows(quotedCsv({ ...table, names }), AS_TABLE, loadTable);
  });
  await fc.assert(property, { seed: 6, numRuns: 15 });
});

test.each([
  ['age', '"age" >= '],
  ['size', '"size" = -1.5'],
  ['paid', '"paid" = TRUE'],
  ['member', `"member" = 'Yes'`],
])('%s keeps its type', async (name, written) => {
  const rows = Array.from({ length: 90 }, (_, row) => {
    const cells = { age: row * 1.1, size: row < 40 ? -1.5 : 2, paid: row < 40, member: row < 40 ? 'Yes' : 'No' };
    return `${row % 17 === 0 ? '?' : cells[name]},${row < 45 ? 'a' : 'b'}\n`;
  });
  expect(await expectSameRows(`${name},t\n${rows.join('')}`, AS_TABLE, loadTable)).toContain(written);
});

test('under --nonzero any amount is present', async () => {
  const sql = await expectSameRows('a,b\n2,1\n7,3\n0,0\n1,0\n?,1\n0,0\n', { ...AS_TABLE, nonzero: true }, loadTable);
  expect(sql).toContain('"a" <> 0');
});

test('baskets are selected from a table of their items', async () => {
  const baskets = [['tea', "hen's egg"], ['tea', "hen's egg", 'jam'], ['jam'], ['tea'], ['salt']];
  const sql = await expectSameRows(baskets.join('\n'), { as: 'baskets' }, async () => {
    await connection.run('CREATE TABLE basket_items (basket INTEGER, item TEXT)');
    for (const [basket, items] of baskets.entries()) {
      for (const item of items) await connection.run('INSERT INTO basket_items VALUES ($1, $2)', [basket, item]);
    }
    await connection.run('CREATE OR REPLACE TABLE data AS SELECT DISTINCT basket FROM basket_items');
  });
  expect(sql).toContain("item = 'hen''s egg'");
});
