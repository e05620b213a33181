const CHUNK_CHARACTERS = 1 << 16;

/** The text of every row, in chunks of a size that is cheap to write. */
export function* rowChunks(rowCount: number, textOf: (row: number) => string): Generator<string> {
  let chunk = '';
  for (let row = 0; row < rowCount; row++) {
    chunk += textOf(row);
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
