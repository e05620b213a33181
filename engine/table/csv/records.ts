import Papa from 'papaparse';
import { InputError } from '../../errors.ts';
import { grouped } from '../../words.ts';
import { readAt } from '../file-head.ts';
import { MOST_RECORD_CHARACTERS } from '../limits.ts';

const CHUNK_BYTES = 1 << 20;

export interface Dialect {
  separator: string;
  /** With `\n`, a `\r` before it goes with the white space that is trimmed from each cell. */
  newline: '\n' | '\r';
}

/** Delimited text in a file, from a given byte on. */
export interface TextSource extends Dialect {
  path: string;
  size: number;
  encoding: string;
  firstByte: number;
  /** The number of the line that starts at `firstByte`. */
  firstLine: number;
}

export interface TextRecord {
  /** Unquoted and trimmed. */
  cells: string[];
  line: number;
}

interface Parsed {
  records: TextRecord[];
  /** How much of the text the records took, and the number of the line after them. */
  length: number;
  nextLine: number;
  /** The line of the first record whose quotes are wrong. `records` ends before it. */
  badQuoteLine?: number;
}

/** Splits text into records. Unless it is `complete`, an unfinished last one is left. */
export function parseRecords(text: string, dialect: Dialect, firstLine: number, complete: boolean, most = 0): Parsed {
  const parser = new Papa.Parser({ delimiter: dialect.separator, newline: dialect.newline, preview: most });
  const { data, errors, meta } = parser.parse(text, 0, !complete) as Papa.ParseResult<string[]>;
  // A closing quote at the very end of unfinished text can look wrong until the rest has come.
  const badRow = errors.find(({ row = 0 }) => complete || row < data.length)?.row;
  const hasQuotes = text.includes('"');
  // What follows the last line end is no record.
  if (complete && text.endsWith(dialect.newline) && String(data.at(-1)) === '' && meta.cursor === text.length)
    data.pop();
  const records: TextRecord[] = [];
  let line = firstLine;
  for (const cells of badRow === undefined ? data : data.slice(0, badRow)) {
    records.push({ cells, line: line++ });
    for (let at = 0; at < cells.length; at++) {
      if (hasQuotes && cells[at].includes(dialect.newline)) line += cells[at].split(dialect.newline).length - 1;
      cells[at] = cells[at].trim();
    }
  }
  return { records, length: meta.cursor, nextLine: line, badQuoteLine: badRow === undefined ? undefined : line };
}

/** The general reader: the records of any delimited text, a batch at a time, with the share of the file done. */
export function* readRecords(source: TextSource): Generator<{ records: TextRecord[]; fraction: number }> {
  const { path, size, encoding, newline } = source;
  const decoder = new TextDecoder(encoding, { fatal: true });
  const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, size + 1));
  let line = source.firstLine;
  let text = '';
  const placeOf = (before: string): string => `${path}, line ${line + before.split(newline).length - 1}`;

  for (let position = source.firstByte, complete = false; !complete;) {
    const bytes = chunk.subarray(0, readAt(path, chunk, position));
    position += bytes.length;
    complete = bytes.length < chunk.length;
    try {
      text += decoder.decode(bytes, { stream: !complete });
    } catch {
      // The chunk may begin inside a character, which is no fault.
      const lenient = new TextDecoder(encoding).decode(bytes).replace(/^\uFFFD+/, '');
      throw new InputError(
        `${placeOf(text + lenient.split('\uFFFD')[0])}: the text is not valid ${encoding}. ` +
          'Name its encoding, for example --encoding windows-1250 or --encoding windows-1252.',
      );
    }
    if (text.includes('\0')) {
      throw new InputError(
        `${placeOf(text.split('\0')[0])}: there is a zero byte, so the file is binary or damaged. Export it again.`,
      );
    }

    const parsed = parseRecords(text, source, line, complete);
    yield { records: parsed.records, fraction: position / size };
    if (parsed.badQuoteLine !== undefined) throw badQuote(path, parsed.badQuoteLine);
    line = parsed.nextLine;
    text = text.slice(parsed.length);
    if (text.length > MOST_RECORD_CHARACTERS) {
      throw new InputError(
        `${path}, line ${line}: the row is longer than the limit of ${grouped(MOST_RECORD_CHARACTERS)} characters. ` +
          'Look there for a quote that is never closed.',
      );
    }
  }
}

export function badQuote(path: string, line: number): InputError {
  return new InputError(
    `${path}, line ${line}: a cell opens with a quote that is not closed where the cell ends. ` +
      'Close it, and write a quote inside a quoted cell twice ("").',
  );
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '');
}
