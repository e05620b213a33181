import type { ColumnHead } from '../../table-stream.ts';
import type { Cell } from '../../table.ts';
import type { Address } from '../address.ts';
import type { Wire } from '../connect/wire.ts';

/** A value as a driver gives it. */
export type Raw = string | number | Buffer | null;

export interface Field {
  head: ColumnHead;
  /** From the driver's value to the cell, where they differ. Null for a value that no cell can hold. */
  read?: (raw: NonNullable<Raw>) => Cell;
  /** The values decide the type: see read/survey.ts. */
  open?: 'digits' | 'flag' | 'array';
  /** It is of an integer type, so as a key it can be cut into ranges. */
  whole?: boolean;
}

export interface RowSink {
  row(values: Raw[]): void;
  end(error?: unknown): void;
}

/** One connection's driver. Its errors are the driver's own, and it may never answer once the wire is cut. */
export interface Driver {
  run(sql: string, values?: Cell[]): Promise<Raw[][]>;
  /** The columns of a query, without running it. A statement that gives no rows has none. */
  describe(sql: string): Promise<Field[]>;
  stream(sql: string, sink: RowSink): void;
  /** Asks the server, over a new connection, to stop this one's statement. */
  cancel(other: Wire): Promise<unknown>;
  /** Takes leave of the server. */
  end(): void;
}

export interface Credentials {
  password: string | undefined;
  tls: false | { ca?: string; rejectUnauthorized: boolean };
}

export type Run = Driver['run'];

export interface TableFacts {
  /** What it is, if not a plain table whose changes can be rolled back. */
  unsafe?: string;
  estimatedRows: number;
  primaryKey: string[];
}

/** Something about the values that the user should hear of, once for each column. */
export type Warn = (what: string) => void;

/** All that differs between PostgreSQL and MySQL. */
export interface Dialect {
  title: string;
  connect(wire: Wire, address: Address, credentials: Credentials): Promise<Driver>;
  quote(name: string): string;
  /** Why the server would refuse, or change, this name. */
  nameFault(name: string): string | undefined;
  /** Names clash if this makes them equal. */
  fold(name: string): string;
  inspect(run: Run, table: readonly string[]): Promise<TableFacts | undefined>;

  /** Begins a read-only transaction, in which values are spelled in the same way on every server. */
  beginRead(run: Run, snapshot?: string): Promise<void>;
  /** Names the transaction's view of the data, for other connections to share, if the server can. */
  exportSnapshot?(run: Run): Promise<string>;
  /** An aggregate of an open column's deciding values, with spaces between them. */
  extremes(field: Field): string;

  beginWrite(run: Run): Promise<void>;
  columnType(head: ColumnHead): string;
  /** The parameter for a cell. */
  bind(cell: NonNullable<Cell>, head: ColumnHead, warn: Warn): Cell;
  placeholder(at: number): string;
  tableOptions: string;
  /** Whether a rollback undoes CREATE TABLE. */
  undoesCreate: boolean;
  /** Commits, with the filled table `staged` under the name `table`, in one step that others see whole or not at all. */
  publish(run: Run, staged: readonly string[], table: readonly string[], replacing: boolean): Promise<void>;
}
