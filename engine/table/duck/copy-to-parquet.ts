import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../errors.ts';
import { columnNames } from '../csv/header.ts';
import { fileError } from '../file-errors.ts';
import { quoteIdentifier, quoteLiteral } from './quote.ts';
import type { Session } from './session.ts';

/** DuckDB's own 122,880 rows a group, but fewer in a wide table, since each thread holds a group in memory. */
const GROUP_ROWS = 122_880;
const GROUP_CELLS = 8_000_000;
/** A column with more different values in a group gains little from a dictionary, and trying for one takes time. */
const DICTIONARY_VALUES = 8192;

export interface Selection {
  columns: readonly { name: string; sql: string }[];
  /** What follows FROM. */
  from: string;
}

/** Writes the selected rows in their order, and returns their number. A failure leaves no file. */
export async function copyToParquet(
  session: Session,
  selection: Selection,
  path: string,
  label: string,
): Promise<number> {
  const { columns, from } = selection;
  if (columns.length === 0) throw new InputError('A Parquet file needs at least one column. Choose another format.');
  const names = columnNames(columns.map(({ name }) => name));
  // DuckDB would rename "A" beside "a", so such a column is written under a stand-in and named afterwards.
  const taken = new Set<string>();
  const standIns = new Map<string, string>();
  const list = names.map((name, at) => {
    if (taken.has(name.toLowerCase()) || name.includes('\0')) standIns.set(name, randomUUID());
    taken.add(name.toLowerCase());
    return `${columns[at].sql} AS ${quoteIdentifier(standIns.get(name) ?? name)}`;
  });
  const groupRows = Math.max(2048, Math.min(GROUP_ROWS, Math.floor(GROUP_CELLS / columns.length)));
  await open(path, 'w').then(
    (file) => file.close(),
    (error: unknown) => Promise.reject(fileError(error, 'write', path)),
  );
  try {
    // By itself DuckDB gives up the order if the plan has a join, and it makes one of any long IN list.
    const options = `FORMAT parquet, PRESERVE_ORDER true, USE_TMP_FILE false, ROW_GROUP_SIZE ${groupRows}, DICTIONARY_SIZE_LIMIT ${DICTIONARY_VALUES}`;
    const rows = await session.run(
      `COPY (SELECT ${list} FROM ${from}) TO ${quoteLiteral(resolve(path))} (${options})`,
      label,
    );
    if (standIns.size > 0) await renameInFooter(path, standIns);
    return rows;
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

/** A file ends with its footer, the footer's length and `PAR1`. Nothing points into the footer, so it may change size. */
async function renameInFooter(path: string, standIns: ReadonlyMap<string, string>): Promise<void> {
  const file = await open(path, 'r+');
  try {
    const { size } = await file.stat();
    const { buffer: tail } = await file.read(Buffer.alloc(8), 0, 8, size - 8);
    const length = tail.readUInt32LE();
    const start = size - 8 - length;
    let footer = (await file.read(Buffer.alloc(length), 0, length, start)).buffer.toString('latin1');
    for (const [name, standIn] of standIns) footer = footer.split(thriftString(standIn)).join(thriftString(name));
    tail.writeUInt32LE(footer.length);
    await file.truncate(start);
    await file.writev([Buffer.from(footer, 'latin1'), tail], start);
  } finally {
    await file.close();
  }
}

/** Its length, seven bits a byte, and its UTF-8; one character for each byte. */
function thriftString(text: string): string {
  const bytes = Buffer.from(text);
  const prefix: number[] = [];
  let rest = bytes.length;
  for (; rest > 127; rest >>= 7) prefix.push(128 | (rest & 127));
  return Buffer.concat([Buffer.from([...prefix, rest]), bytes]).toString('latin1');
}
