import mysql, { type FieldPacket, type TypeCast } from 'mysql2';
import type { Address } from '../address.ts';
import type { Wire } from '../connect/wire.ts';
import type { Credentials, Driver, Raw } from './dialect.ts';
import { exact, fieldOf, isoTimestamp, WHOLE, WIDE_WHOLE, type Reading } from './spelling.ts';

const { Types, Charsets } = mysql;
const NARROW = [Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.YEAR];
const MOST_WHOLE_BITS = 48;

/** The driver would turn these into objects, and lose a part of them. */
const asBytes: TypeCast = (field, next) => (['GEOMETRY', 'VECTOR'].includes(field.type) ? field.buffer() : next());

export async function connect(wire: Wire, address: Address, { password, tls }: Credentials): Promise<Driver> {
  const { user, host, port, database } = address;
  const connection = mysql.createConnection({
    ...{ user, password, host, port, database },
    stream: wire,
    ssl: tls ? { ...tls, verifyIdentity: tls.rejectUnauthorized } : undefined,
    charset: 'utf8mb4',
    flags: ['-LOCAL_FILES'],
    connectTimeout: 0,
    maxPreparedStatements: 8,
    // Otherwise the driver compiles code from the columns' names, and refuses some of them.
    disableEval: true,
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
  });
  connection.on('error', (error) => wire.fail(error));
  const promised = connection.promise();
  await promised.connect();

  // Preparing takes no more than one statement, and tells its columns without running it.
  const columnsOf = (sql: string): Promise<FieldPacket[]> =>
    new Promise((resolve, reject) => {
      connection.prepare(sql, (error, statement) =>
        error ? reject(error) : resolve((statement as unknown as { columns: FieldPacket[] }).columns),
      );
    });

  return {
    async run(sql, values) {
      const [rows] = await (values ? promised.execute(sql, values) : promised.query(sql));
      return Array.isArray(rows) ? (rows as unknown as Raw[][]) : [];
    },
    describe: async (sql) => (await columnsOf(sql)).map((column) => fieldOf(column.name, readingOf(column))),
    stream(sql, sink) {
      // The binary protocol, since in the text one a FLOAT has only six digits.
      const start = (columns: FieldPacket[]): void => {
        const special = columns.some(({ columnType }) => columnType === Types.GEOMETRY || columnType === Types.VECTOR);
        const query = connection.execute({ sql, ...(special && { typeCast: asBytes }) });
        query.on('result', (row) => sink.row(row as unknown as Raw[])).on('error', sink.end);
        query.on('end', () => sink.end());
      };
      columnsOf(sql).then(start).catch(sink.end);
    },
    async cancel(other) {
      const killer = await connect(other, address, { password, tls });
      await killer.run(`KILL QUERY ${connection.threadId}`).finally(killer.end);
    },
    end: () => connection.end(() => {}),
  };
}

function readingOf({ columnType: type = -1, columnLength: length = 0, decimals, characterSet }: FieldPacket): Reading {
  if (type === Types.TINY && length === 1) return { type: 'boolean', open: 'flag' };
  if (NARROW.includes(type)) return WHOLE;
  switch (type) {
    case Types.LONGLONG:
      return WIDE_WHOLE;
    case Types.DECIMAL:
    case Types.NEWDECIMAL:
      return { ...exact(decimals), read: (raw) => String(raw).replace(/^0+(?=\d)/, '') };
    case Types.DOUBLE:
      return { type: 'number' };
    case Types.FLOAT:
      return { type: 'number', read: (raw) => shortest(Number(raw)) };
    case Types.DATE:
      return { type: 'text', holds: 'date', read: (raw) => (hasZeroPart(String(raw)) ? null : String(raw)) };
    case Types.DATETIME:
    case Types.TIMESTAMP:
      return {
        type: 'text',
        holds: 'timestamp',
        read: (raw) => (hasZeroPart(String(raw)) ? null : isoTimestamp(String(raw))),
      };
  }
  if (type === Types.BIT && length <= MOST_WHOLE_BITS) {
    return { type: length === 1 ? 'boolean' : 'integer', read: (raw) => parseInt((raw as Buffer).toString('hex'), 16) };
  }
  if (characterSet !== Charsets.BINARY) return { type: 'text' };
  return { type: 'text', read: (raw) => (Buffer.isBuffer(raw) ? `\\x${raw.toString('hex')}` : raw) };
}

const hasZeroPart = (date: string): boolean => date.includes('-00');

/** The shortest decimal that is the same single-precision number: 0.1, and not 0.10000000149. */
function shortest(single: number): number {
  for (let digits = 6; ; digits++) {
    const rounded = Number(single.toPrecision(digits));
    if (digits === 9 || Math.fround(rounded) === single) return rounded;
  }
}
