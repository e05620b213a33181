import { open } from 'node:fs/promises';
import {
  RecordBatchReader,
  type AsyncRecordBatchFileReader,
  type Data,
  type DataType,
  type RecordBatch,
  type Schema,
} from 'apache-arrow';
import { CancelledError, InputError } from '../../../errors.ts';
import { grouped } from '../../../words.ts';
import { columnNames } from '../../csv/header.ts';
import { readAt, readHead } from '../../file-head.ts';
import { columnOf } from '../../from-rows.ts';
import { MOST_COLUMNS } from '../../limits.ts';
import type { TableStream } from '../../table-stream.ts';
import type { Table } from '../../table.ts';
import type { InputFile } from '../input-file.ts';
import type { Visit } from '../visit.ts';
import { registerCodecs } from './codecs.ts';
import { leavesOf, type Leaf } from './columns.ts';
import { boundMetadata, checkLengths } from './soundness.ts';

const FILE_MARK = 'ARROW1';
const BATCH_ROWS = 65_536;

/** Arrow IPC, in the file form (Feather) or the stream form. */
export async function readArrow(file: InputFile, visit: Visit): Promise<TableStream> {
  registerCodecs();
  boundMetadata();
  const { schema, wide, rowCount } = await survey(file, visit).catch((error: unknown) =>
    Promise.reject(damaged(file, error)),
  );
  const leaves = leavesIn(schema, (name) => wide.has(name));
  if (leaves.length > MOST_COLUMNS) {
    throw new InputError(`${file.name} has more than the limit of ${grouped(MOST_COLUMNS)} columns. Keep fewer.`);
  }
  const names = columnNames(leaves.map(({ head }) => head.name));
  const columns = leaves.map(({ head }, at) => ({ ...head, name: names[at] }));

  async function* batches(): AsyncGenerator<Table> {
    let done = 0;
    try {
      for await (const data of batchesOf(file, () => undefined)) {
        const built = columns.map(({ name, type, holds }, at) => ({
          ...columnOf(name, type, leaves[at].cells(data)),
          ...(holds && { holds }),
        }));
        yield { rowCount: data.length, columns: built };
        await visit.context.progress('Reading', (done += data.length) / rowCount);
      }
    } catch (error) {
      throw damaged(file, error);
    }
  }
  return { columns, batches: batches() };
}

function leavesIn({ fields }: Schema, isWide: (name: string) => boolean): Leaf[] {
  return fields.flatMap(({ name, type }, at) =>
    leavesOf(name, type as DataType, isWide).map(({ head, cells }) => ({
      head,
      cells: (batch: Data) => cells(batch.children[at]),
    })),
  );
}

/** A column's type must be known before its first row, so the integers are looked through for any beyond 2⁵³. */
async function survey(file: InputFile, visit: Visit): Promise<{ schema: Schema; wide: Set<string>; rowCount: number }> {
  let schema!: Schema;
  let integers: Leaf[] = [];
  let rowCount = 0;
  const wide = new Set<string>();
  const learn = (read: Schema): void => {
    integers = leavesIn((schema = read), () => false).filter(({ head }) => head.type === 'integer');
  };
  for await (const data of batchesOf(file, learn)) {
    for (const { head, cells } of integers) {
      if (cells(data).some((cell) => cell !== null && !Number.isSafeInteger(cell))) wide.add(head.name);
    }
    if ((rowCount += data.length) >= visit.rows) break;
    await visit.context.progress('Checking', 0);
  }
  return { schema, wide, rowCount };
}

async function* batchesOf({ path }: InputFile, onSchema: (schema: Schema) => void): AsyncGenerator<Data> {
  const { bytes, size } = readHead(path, FILE_MARK.length);
  const isFileForm = bytes.toString() === FILE_MARK;
  if (isFileForm && (readAt(path, bytes, size - bytes.length) === 0 || bytes.toString() !== FILE_MARK)) {
    throw new Error('its end is missing');
  }
  const handle = await open(path);
  try {
    const reader = isFileForm
      ? await RecordBatchReader.from(handle)
      : await RecordBatchReader.from(handle.createReadStream({ autoClose: false, highWaterMark: 1 << 20 }));
    await reader.open();
    if (!reader.schema) throw new Error('it has no schema');
    onSchema(reader.schema);
    for await (const { data } of reader.isFile() ? byIndex(reader) : reader) {
      checkLengths(data);
      for (let first = 0; first < data.length; first += BATCH_ROWS)
        yield data.slice(first, Math.min(BATCH_ROWS, data.length - first));
    }
  } finally {
    await handle.close();
  }
}

/** The file reader's own loop never ends at a message of an unknown kind. */
async function* byIndex(reader: AsyncRecordBatchFileReader): AsyncGenerator<RecordBatch> {
  for (let index = 0; index < reader.numRecordBatches; index++) {
    const batch = await reader.readRecordBatch(index);
    if (!batch) throw new Error(`batch ${index + 1} is missing`);
    yield batch;
  }
}

function damaged({ name }: InputFile, error: unknown): unknown {
  if (error instanceof InputError || error instanceof CancelledError) return error;
  const cause = (error as Error).message.replace(/\.$/, '');
  return new InputError(`${name} is cut short or damaged, or is no Arrow file (${cause}). Copy or export it again.`);
}
