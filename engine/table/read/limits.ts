/** Limits on the formats other than delimited text. docs/limits.md states them. */
export const MOST_FILES = 100_000;
/** For what is copied to the temporary folder: a pipe's content, or a .gz file's. */
export const MOST_UNPACKED_BYTES = 64e9;
/** gzip cannot pass 1,032 to 1, which it nears only on one byte repeated. The sparsest tables reach about 300. */
export const MOST_PACKING_RATIO = 500;
export const BYTES_AT_ANY_RATIO = 100e6;
/** A sheet's XML is parsed as one string, and those end at 2²⁹ characters. */
export const MOST_WORKBOOK_BYTES = 500e6;
export const MOST_ARROW_BUFFER_BYTES = 2e9;
export const MOST_JSON_DEPTH = 64;
/** Rows times columns, where a small file can stand for a vast table by leaving cells out. */
export const MOST_SPARSE_CELLS = 4e9;
