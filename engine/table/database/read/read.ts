import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { counted, quoted } from '../../../words.ts';
import { columnNames } from '../../csv/header.ts';
import { columnOf } from '../../from-rows.ts';
import type { TableStream } from '../../table-stream.ts';
import type { Cell, Table } from '../../table.ts';
import { needsTable, type Address } from '../address.ts';
import { dialectOf, Server } from '../connect/server.ts';
import { queryRows, tableRows, type Rows } from './rows.ts';

export async function read(address: Address, option: string | undefined, context: RunContext): Promise<TableStream> {
  const query = option ?? address.query;
  if ([option, address.query, address.table].filter((given) => given !== undefined).length > 1) {
    throw new InputError("Give only one of --query and the database URL's table and query.");
  }
  if (address.mode) throw new InputError('The database URL has a mode, which is for writing. Drop it.');
  const source = query ?? needsTable(address, 'Add ?table=NAME, or give a query with --query.');

  const server = new Server(address, await dialectOf(address), context);
  context.atClose(server.close);
  try {
    const session = await server.connect();
    await server.dialect.beginRead(session.run);
    const rows = await (typeof source === 'string'
      ? queryRows(source, session, context)
      : tableRows(source, server, session, context));
    const names = columnNames(rows.fields.map(({ head }) => head.name));
    const fields = rows.fields.map((field, at) => ({ ...field, head: { ...field.head, name: names[at] } }));
    return { columns: fields.map(({ head }) => head), batches: tables({ ...rows, fields }, server, context) };
  } catch (error) {
    server.close();
    throw error;
  }
}

async function* tables(
  { fields, batches, estimatedRows }: Rows,
  server: Server,
  context: RunContext,
): AsyncGenerator<Table> {
  const unheld = fields.map(() => 0);
  let done = 0;
  try {
    for await (const rows of batches) {
      const columns = fields.map(({ head: { name, type, holds }, read }, at) => {
        const cells = rows.map(({ [at]: raw }) => {
          if (raw === null || !read) return raw as Cell;
          const cell = read(raw);
          if (cell === null) unheld[at]++;
          return cell;
        });
        return { ...columnOf(name, type, cells), ...(holds && { holds }) };
      });
      done += rows.length;
      await context.progress(`Read ${counted(done, 'row')}`, estimatedRows > 0 ? Math.min(1, done / estimatedRows) : 0);
      yield { rowCount: rows.length, columns };
    }
  } finally {
    server.close();
  }
  fields.forEach(({ head: { name, holds } }, at) => {
    if (unheld[at] === 0) return;
    const what = holds === 'date' || holds === 'timestamp' ? 'zero date' : 'NaN';
    context.note('warning', `The column ${quoted(name)} holds ${counted(unheld[at], what)}, read as missing.`);
  });
}
