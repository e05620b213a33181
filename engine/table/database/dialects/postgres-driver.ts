import type { Duplex } from 'node:stream';
import pg from 'pg';
import type { Address } from '../address.ts';
import type { Wire } from '../connect/wire.ts';
import type { Credentials, Driver, Field, Raw } from './dialect.ts';
import { exact, fieldOf, isoTimestamp, WHOLE, WIDE_WHOLE, type Reading } from './spelling.ts';

const { builtins: OID } = pg.types;

const CANCEL_REQUEST = 80_877_102;

const REAL: Reading = { type: 'number' };
const TIMESTAMP: Reading = { type: 'text', holds: 'timestamp', read: (raw) => isoTimestamp(String(raw)) };
const READINGS: Record<number, Reading> = {
  [OID.BOOL]: { type: 'boolean', read: (raw) => raw === 't' },
  [OID.INT2]: WHOLE,
  [OID.INT4]: WHOLE,
  [OID.INT8]: WIDE_WHOLE,
  [OID.FLOAT4]: REAL,
  [OID.FLOAT8]: REAL,
  [OID.DATE]: { type: 'text', holds: 'date' },
  [OID.TIMESTAMP]: TIMESTAMP,
  [OID.TIMESTAMPTZ]: TIMESTAMP,
};

export async function connect(wire: Wire, address: Address, { password, tls }: Credentials): Promise<Driver> {
  const { user, host, port, database } = address;
  const client = new pg.Client({
    ...{ user, host, port, database, application_name: 'adit' },
    stream: () => wire,
    ssl: tls,
    // PGSSLNEGOTIATION, if it is set for another server, would refuse a connection without TLS.
    sslnegotiation: tls ? undefined : 'postgres',
    // As a function, it keeps the driver from looking for a password in places that Adit has not declared.
    password() {
      if (password !== undefined) return password;
      throw Object.assign(new Error('a password is needed'), { severity: 'FATAL', code: '28P01' });
    },
    // Values stay as the server spelled them: the driver's own parsers round numbers and shift dates.
    types: { getTypeParser: () => (text: string) => text },
  });
  client.on('error', (error) => wire.fail(error));
  const connecting = client.connect();
  const guard = (): void => catchWhileParsing(client.connection.stream, wire);
  if (tls) client.connection.once('sslconnect', guard);
  else guard();
  await connecting;

  // The extended protocol takes one statement, so a query cannot end its read-only transaction and go on.
  const one = (text: string, values?: unknown[]) => ({
    text,
    values,
    rowMode: 'array' as const,
    queryMode: 'extended',
  });
  return {
    run: async (sql, values) => (await client.query<Raw[]>(one(sql, values))).rows,
    async describe(sql) {
      await client.query(one(`DECLARE adit_columns CURSOR FOR ${sql}`));
      const { fields } = await client.query('FETCH FORWARD 0 FROM adit_columns');
      await client.query('CLOSE adit_columns');
      const { rows } = await client.query<string[]>(
        one(`SELECT oid FROM pg_type WHERE oid = ANY ($1) AND typoutput = 'array_out'::regproc AND typdelim = ','`, [
          fields.map(({ dataTypeID }) => dataTypeID),
        ]),
      );
      const arrays = new Set(rows.flat().map(Number));
      return fields.map((field) => toField(field, arrays));
    },
    stream(sql, sink) {
      const query = client.query(new pg.Query<Raw[]>(one(sql)));
      query.on('row', sink.row).on('error', sink.end);
      query.on('end', () => sink.end());
    },
    cancel(other) {
      // Not pg_cancel_backend: behind a pooler, the id is not that of a process.
      const { processID, secretKey } = client as unknown as Record<string, number>;
      const request = Buffer.alloc(16);
      [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, at) => request.writeInt32BE(word, 4 * at));
      other.write(request);
      // The server's only answer is to close the wire.
      return new Promise(() => {});
    },
    end: () => void client.end(),
  };
}

/** The driver's parser throws out of its listener, as when a server asks for Kerberos, and that would end the process. */
function catchWhileParsing(stream: Duplex, wire: Wire): void {
  for (const parse of stream.listeners('data') as ((bytes: Buffer) => void)[]) {
    stream.off('data', parse).on('data', (bytes: Buffer) => {
      try {
        parse(bytes);
      } catch (error) {
        wire.fail(error);
      }
    });
  }
}

function toField({ name, dataTypeID, dataTypeModifier }: pg.FieldDef, arrays: ReadonlySet<number>): Field {
  if (arrays.has(dataTypeID)) return fieldOf(name, { type: 'list', open: 'array' });
  if (dataTypeID !== OID.NUMERIC) return fieldOf(name, READINGS[dataTypeID] ?? { type: 'text' });
  // The modifier's low 11 bits, after a header of 4, are the scale, with a sign.
  const scale = dataTypeModifier < 0 ? 0 : Math.max(0, ((dataTypeModifier - 4) << 21) >> 21);
  return fieldOf(name, { ...exact(scale), read: (raw) => (raw === 'NaN' ? null : String(raw)) });
}
