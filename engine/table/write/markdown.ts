import { cellAt, type Table } from '../table.ts';
import { isNumeric, printable, readable } from './aligned.ts';
import { rowChunks } from './lines.ts';

/** A pipe table as GitHub reads it, with numbers rounded. */
export function* encodeMarkdown({ rowCount, columns }: Table): Generator<string> {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  yield line(columns.map(({ name }) => plain(printable(name))));
  yield line(columns.map((column) => (isNumeric(column) ? '---:' : '---')));
  yield* rowChunks(rowCount, (row) => line(columns.map((column) => plain(readable(cellAt(column, row), column)))));
}

/** What could start markup, an entity, a formula or a bare link. An underscore inside a word cannot. */
const MARKUP = /[\\`*[\]<>|~$@]|(?<![a-z\d])_|_(?![a-z\d])|&(?! )|:(?! )|(?<=www)\./gi;

function plain(text: string): string {
  return text.replace(MARKUP, '\\$&');
}
