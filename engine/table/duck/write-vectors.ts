import { DOUBLE, DuckDBDataChunk, LIST, TINYINT, VARCHAR, type DuckDBType } from '@duckdb/node-api';
import duckdb, { type Vector } from '@duckdb/node-bindings';
import type { Column, ColumnType, Table } from '../table.ts';

const CHUNK_ROWS = 2048;

/** The types whose vectors are laid out as our columns are. */
export const LAYOUTS: Record<ColumnType, DuckDBType> = {
  integer: DOUBLE,
  number: DOUBLE,
  boolean: TINYINT,
  text: VARCHAR,
  list: LIST(VARCHAR),
};

/** Fills one chunk again and again, so use each before asking for the next. */
export function* chunksOfTable({ columns, rowCount }: Table, chunk: DuckDBDataChunk): Generator<DuckDBDataChunk> {
  for (let first = 0; first < rowCount; first += CHUNK_ROWS) {
    const end = Math.min(rowCount, first + CHUNK_ROWS);
    chunk.reset();
    chunk.rowCount = end - first;
    columns.forEach((column, at) => fill(duckdb.data_chunk_get_vector(chunk.chunk, at), column, first, end));
    yield chunk;
  }
}

function fill(vector: Vector, column: Column, first: number, end: number): void {
  if (column.type === 'text') return fillTexts(vector, column.codes.subarray(first, end), column.dictionary);
  if (column.type === 'boolean') return copyInto(vector, new Int8Array(column.values.subarray(first, end)));
  if (column.type !== 'list') return copyInto(vector, new Float64Array(column.values.subarray(first, end)));

  const { offsets, codes, dictionary } = column;
  const entries = new Int32Array(4 * (end - first));
  for (let row = first, at = 0; row < end; row++, at += 4) {
    entries[at] = offsets[row] - offsets[first];
    entries[at + 2] = offsets[row + 1] - offsets[row];
  }
  copyInto(vector, entries);
  const members = codes.subarray(offsets[first], offsets[end]);
  duckdb.list_vector_reserve(vector, members.length);
  duckdb.list_vector_set_size(vector, members.length);
  fillTexts(duckdb.list_vector_get_child(vector), members, dictionary);
}

function copyInto(vector: Vector, { buffer }: { buffer: ArrayBuffer }): void {
  duckdb.copy_data_to_vector(vector, 0, buffer, 0, buffer.byteLength);
}

/** Each different text crosses into DuckDB once. Its repeats are copies of the four words that stand for it there. */
function fillTexts(vector: Vector, codes: Int32Array, dictionary: readonly string[]): void {
  if (codes.length === 0) return;
  const valid = new Uint8Array(8 * Math.ceil(codes.length / 64));
  const firstRow = new Map<number, number>();
  const twins = codes.map((code, row) => {
    if (code < 0) return -1;
    valid[row >> 3] |= 1 << (row & 7);
    const twin = firstRow.get(code);
    if (twin !== undefined) return twin;
    duckdb.vector_assign_string_element(vector, row, dictionary[code]);
    firstRow.set(code, row);
    return row;
  });
  const words = new Int32Array(4 * codes.length);
  new Uint8Array(words.buffer).set(duckdb.vector_get_data(vector, words.byteLength));
  for (let row = 0; row < twins.length; row++) {
    for (let word = 0; word < 4; word++) words[4 * row + word] = twins[row] < 0 ? 0 : words[4 * twins[row] + word];
  }
  copyInto(vector, words);
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, valid.buffer, 0, valid.length);
}
