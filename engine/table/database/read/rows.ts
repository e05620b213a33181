import { InputError } from '../../../errors.ts';
import type { RunContext } from '../../../run/context.ts';
import { counted, quoted } from '../../../words.ts';
import type { Server } from '../connect/server.ts';
import type { Session } from '../connect/session.ts';
import type { Field, Raw } from '../dialects/dialect.ts';
import { sqlTable } from '../names.ts';
import { keyRanges } from './key-ranges.ts';
import { spool } from './spool.ts';
import { Survey } from './survey.ts';

/** MySQL runs what stands in a comment that opens with ! or M!, so those do not count as comments. */
const SPACE_AND_COMMENTS = /\s+|(?:--|#).*|\/\*(?!M?!)[^]*?\*\/|\(/gy;

/** Rows as the driver gives them, with fields that are all settled. */
export interface Rows {
  fields: Field[];
  batches: AsyncIterable<Raw[][]>;
  estimatedRows: number;
}

export async function queryRows(sql: string, session: Session, context: RunContext, estimatedRows = 0): Promise<Rows> {
  const isQuery = /^(select|with|values|table)\b/i.test(sql.replace(SPACE_AND_COMMENTS, ''));
  const fields = isQuery ? await session.describe(sql) : [];
  if (fields.length === 0)
    throw new InputError(`${quoted(sql)} is not a query that gives columns. Write one SELECT statement.`);
  if (!fields.some(({ open }) => open)) return { fields, batches: session.stream(sql), estimatedRows };

  // A query is run only once, so its rows must wait until the last has had its say on the types.
  const surveys = fields.map((field) => new Survey(field));
  let rowCount = 0;
  const surveyed = async function* (): AsyncGenerator<Raw[][]> {
    for await (const rows of session.stream(sql)) {
      surveys.forEach((survey, at) => rows.forEach((row) => survey.see(row[at])));
      await context.progress(`Fetched ${counted((rowCount += rows.length), 'row')}`, 0);
      yield rows;
    }
  };
  const batches = await spool(surveyed(), context);
  return { fields: surveys.map((survey) => survey.settled()), batches, estimatedRows: rowCount };
}

export async function tableRows(
  table: readonly string[],
  server: Server,
  session: Session,
  context: RunContext,
): Promise<Rows> {
  const { dialect } = server;
  const sql = sqlTable(dialect, table);
  const facts = await dialect.inspect(session.run, table);
  if (!facts) {
    throw new InputError(
      `The database has no table ${quoted(table.join('.'))} that this user may see. Check its schema, spelling and letter case.`,
    );
  }
  const { primaryKey, estimatedRows } = facts;
  if (primaryKey.length === 0) return queryRows(`SELECT * FROM ${sql}`, session, context, estimatedRows);

  const declared = await session.describe(`SELECT * FROM ${sql}`);
  const fields = await settledOnServer(declared, sql, server, session);
  const key = primaryKey.map(dialect.quote);
  const batches = declared.some(({ head, whole }) => whole && head.name === primaryKey[0])
    ? keyRanges({ sql, key, columnCount: fields.length }, server, session, context)
    : session.stream(`SELECT * FROM ${sql} ORDER BY ${key.join(', ')}`);
  return { fields, batches, estimatedRows };
}

async function settledOnServer(
  fields: Field[],
  table: string,
  { dialect }: Server,
  session: Session,
): Promise<Field[]> {
  const open = fields.filter((field) => field.open);
  if (open.length === 0) return fields;
  const [extremes] = await session.run(`SELECT ${open.map(dialect.extremes).join(', ')} FROM ${table}`);
  return fields.map((field) => {
    const survey = new Survey(field);
    for (const value of extremes[open.indexOf(field)]?.toString().match(/\S+/g) ?? []) survey.see(value);
    return survey.settled();
  });
}
