import { blockColumn, type CodeBlock } from './block.ts';

/** Codes rows of text, all `width` cells wide, as one block. */
export function encodeRows(rows: readonly (readonly string[])[], width: number, blankRows = 0): CodeBlock {
  const codes = new Int32Array(rows.length);
  const columns = Array.from({ length: width }, (_, column) => {
    const known = new Map<string, number>();
    for (let row = 0; row < rows.length; row++) {
      const text = rows[row][column];
      codes[row] = known.get(text) ?? known.set(text, known.size).size - 1;
    }
    return blockColumn(Array.from(known.keys(), detached), codes);
  });
  return { kind: 'codes', rows: rows.length, columns, blankRows };
}

/** A slice of a string keeps the whole of it alive, so long texts are copied out of the chunk that was read. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
