// How the parts of a stream meet: source → decoding → event clock → operator → checkpoint → sinks.
import type * as z from 'zod';
import type { Note, RunContext, RunHooks } from '../run/context.ts';
import type { SecretPlace } from '../table/database/secrets.ts';
import type { Masking } from '../table/mask.ts';
import type { ReadOptions } from '../table/read-options.ts';
import type { ColumnHead, TableStream } from '../table/table-stream.ts';
import type { Cell } from '../table/table.ts';
import type { DecodeOptions } from './options.ts';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** What every part has of the stream that it serves. */
export interface StreamContext {
  /** The same after a restart, and different for every other stream. */
  id: string;
  /** Aborted when the stream waits no longer. On a stop, the last commit first has a few seconds to be delivered. */
  signal: AbortSignal;
  secrets: RunHooks['secrets'];
  /** The stream's own folder, which holds its checkpoint. */
  folder: string;
  note(level: Note['level'], message: string): void;
  /** Tells why a part is waiting and will try again; without a message, that it works again. */
  trouble(part: string, message?: string): void;
  /** The rows as people may see them, with card numbers masked. The stream always gives it. */
  forViewing?(rows: Rows): Rows;
  /** Given to the sinks of a group, which send nothing themselves: it adds to the commit's one transaction. */
  enclose?: (...parcel: Parcels[number]) => void;
}

/** Records of one partition, in its order, as they came. */
export interface Batch {
  partition: string;
  /** Text, the bytes of what is not UTF-8, or what is decoded already. `null` is a tombstone. There may be none. */
  values: (string | Uint8Array | Fields | null)[];
  keys?: (string | null)[];
  /** The first line of the file that they are from, which may be a header. */
  firstLine?: string | Uint8Array;
  /** Its place in `values`, in the one batch that has it. */
  firstLineAt?: number;
  /** Where a record is, for a person: "log.csv, line 7". */
  placeOf(record: number): string;
  /** What the source needs to go on after this batch. `null` says that the partition is gone for good. */
  position: Json;
}

export interface Partition {
  name: string;
  lag?: number;
  /** How long nothing has been added to it, where the source can know that from before the stream began. */
  quietMs?: number;
}

/** What would suit the stream. A source need not heed it. */
export interface Wish {
  mostRecords: number;
  /** How far a partition's event time has come. Reading the earliest first keeps few windows open. */
  timeOf(partition: string): number;
}

export interface Source {
  /**
   * The next batch, or nothing if none came within `waitMs`, or `'end'` from a source that has one. A source holds only
   * a bounded amount that has not been asked for: that is the back-pressure.
   */
  next(waitMs: number, wish?: Wish): Promise<Batch | undefined | 'end'>;
  /** Every partition known so far, with how much of it is unread where that is known. One with a lag is never idle. */
  partitions(): Partition[];
  lagUnit: 'records' | 'bytes';
  /** On a stop: what it holds and could not get again. */
  rest?(): Batch[];
  /** These positions are in a checkpoint, so what lies before them will not be asked for again. */
  committed?(positions: Positions): Promise<void>;
  close(): Promise<void>;
}

/** By partition. */
export type Positions = Readonly<Record<string, Json>>;

/** Records, each list with the address that it goes to. */
export type Parcels = [address: string, messages: { key?: string | null; value: string | Buffer }[]][];

/** Processes that share a source's partitions. Its server keeps their positions, in place of a checkpoint. */
export interface Group {
  name: string;
  /** Throws an `InputError` for a sink that cannot commit together with the positions. */
  checkSink(address: string): void;
  /** Joins, and has `work` done on each share that this process is dealt. Passing faults are retried here. */
  serve(context: StreamContext, work: (share: Share) => Promise<'go on' | 'leave'>): Promise<void>;
}

/** The partitions that one process has, until they are dealt out anew. */
export interface Share {
  source: Source;
  /** It is time for a last commit. */
  isRevoked(): boolean;
  /** All or nothing. It fails if another process may have the partitions by now. */
  commit(positions: Positions, parcels: Parcels): Promise<void>;
}

export interface Rows {
  columns: ColumnHead[];
  /** A number may stand as its digits, such as "12.50", which sinks of text then keep. */
  rows: Cell[][];
  /** Where records are only copied: each row as the line of JSON that it came as, with its nesting. */
  json?: string[];
  /** Columns that may appear while the stream runs. A sink whose columns are fixed leaves these out, and goes on. */
  optional?: string[];
}

export interface Sink {
  /**
   * Called before a sink's first commit, for the first `before`, which is otherwise `null`. When a stream starts
   * afresh, `discarded` is what this sink last returned to the stream before it.
   */
  begin?(discarded: Json): Promise<Json>;
  /** Called in its place at a later start, to refuse early what is no longer as `before` says. */
  resume?(before: Json): Promise<void>;
  /**
   * Called in the order of the commits, once the rows are in a checkpoint; a commit without rows is left out. After a
   * crash the last call comes again, with the same arguments, and an exactly-once sink must not double its rows.
   * `before` is what the call before it returned. A passing fault is retried here, until the stream's signal.
   */
  deliver(commit: number, rows: Rows, before: Json): Promise<Json>;
  close(): Promise<void>;
}

/** A kind of source or of sink, known by its address. It loads its libraries in `open`. */
interface Connector<Options extends z.ZodObject> {
  name: string;
  title: string;
  example: string;
  /** What holds across a crash, in a few words. */
  guarantee: string;
  /** Fields made with `option()`. None is a secret. */
  options: Options;
  takes(address: string): boolean;
  /** Where its address is a local path: what stands before that, if anything. `open` is given the absolute path alone. */
  pathAfter?: string;
  /** Its address may name files as a database URL does. `open` is given them as absolute paths. */
  namesFiles?: true;
  /** Throws an `InputError` for what is wrong with a local address or the options, without opening anything. */
  check?(address: string, options: z.output<Options>): void;
  /** Checks the address without opening it, and says for a person what it reaches. Nothing for a local path. */
  server?(address: string, options: z.output<Options>): { target: string; detail?: string };
  /** The secrets that it may need, for a caller that asks for them and passes them as `secrets`. */
  secrets?(address: string, options: z.output<Options>): SecretPlace[];
}

export interface SourceKind<Options extends z.ZodObject = z.ZodObject> extends Connector<Options> {
  /** The part of the address that positions depend on, if the rest may change under a checkpoint. */
  identity?(address: string): string;
  /** Where the options name one. It then serves in place of `open`. */
  group?(address: string, options: z.output<Options>): Group | undefined;
  open(address: string, options: z.output<Options>, positions: Positions, context: SourceContext): Promise<Source>;
}

export interface SourceContext extends StreamContext {
  /** For a source that decodes its records itself. The stream always gives it. */
  decoding?: DecodeOptions;
  /** The analysis's, if it has a layout of lines of its own. */
  parseLine?: Operator['parseLine'];
  openTable?: Operator['openTable'];
}

export interface SinkContext extends StreamContext {
  /** The name of the table that it is sent. The stream always gives it. */
  table?: string;
}

export interface SinkKind<Options extends z.ZodObject = z.ZodObject> extends Connector<Options> {
  /** `name` tells it from the stream's other sinks, and lasts as the stream's id does. */
  open(address: string, options: z.output<Options>, name: string, context: SinkContext): Promise<Sink>;
}

/** A decoded record: a JSON object, or a delimited line's cells by column name. */
export type Fields = Record<string, unknown>;

export interface Outlet {
  /** Adds to one of the analysis's live tables. The rows leave with the next commit. */
  emit(table: string, rows: Rows): void;
}

/** An analysis at work on a stream. What it emits depends only on its records, and on the watermarks it is given. */
export interface Operator<Item = unknown> {
  /** For lines in a layout of the analysis's own. Nothing if the line is not in it. */
  parseLine?(line: string): Fields | undefined;
  /** That layout, for a person. */
  lineLayout?: string;
  /** Nothing leaves the record out. An `InputError` makes it a dead letter, with that reason. `json` is as it came. */
  read(fields: Fields, json?: string): Item | undefined;
  /** Reads the files of a replay, if the operator needs their values as they were written. */
  openTable?(files: string[], options: ReadOptions, context: RunContext): Promise<TableStream>;
  /** Absent if it takes records as they come. A record is late once the pane that holds its time has closed. */
  eventTime?: { of(item: Item): number; paneMs: number };
  accept(items: Item[], outlet: Outlet): void | Promise<void>;
  /** No record before this time will come. `Infinity` at the end of a source. Times are Unix milliseconds. */
  advance?(watermark: number, outlet: Outlet): void;
  /** For records that may hold card numbers: which of these columns to mask in views. Notes and dead letters are too. */
  masking?(columns: readonly ColumnHead[]): Masking;
  /** As `Findings.failure`, once the stream has ended or was stopped. */
  failure?(hasEnded: boolean): string | undefined;
  /** All that it needs to go on after a restart. */
  snapshot(): Json;
  close?(): Promise<void>;
}
