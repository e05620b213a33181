import { MOST_CELL_CHARACTERS } from '../limits.ts';
import { unguarded } from './formula-guard.ts';

export interface Dialect {
  separator: string;
  /** Where spaces separate and also align: the fewest that part two cells. */
  gap?: 1 | 2;
  /** Empty where no cell is quoted. */
  quote: string;
  escape: 'double' | 'backslash';
}

export interface TextRecord {
  /** Unquoted and trimmed. */
  cells: string[];
  line: number;
  /** The record has a quote that is not closed where its cell ends, or a cell over the limit. It then has no cells. */
  fault?: 'quote' | 'size';
}

export interface Split {
  records: TextRecord[];
  /** How much of the text the records took, and the number of the line after them. */
  length: number;
  nextLine: number;
}

/** Python's csv module writes CR CR LF on Windows. */
export const LINE_END = /\r{0,2}\n|\r/g;

const [TAB, LINE_FEED, RETURN, SPACE, BACKSLASH, BYTE_ORDER_MARK] = [9, 10, 13, 32, 92, 0xfeff];

/** Splits text into records, at any mixture of line ends. Unless it is `complete`, an unfinished last one is left. */
export function splitRecords(
  text: string,
  dialect: Dialect,
  firstLine: number,
  complete: boolean,
  most = Infinity,
): Split {
  const cursor = new Cursor(text, dialect, complete);
  const records: TextRecord[] = [];
  let length = 0;
  let line = firstLine;
  while (length < text.length && records.length < most) {
    const cells = cursor.cells();
    const fault = typeof cells === 'string' ? cells : undefined;
    if (fault === 'size') {
      records.push({ cells: [], line, fault });
      break;
    }
    if (fault) cursor.at = length;
    if (!cells || !cursor.passLineEnd()) break;
    records.push(typeof cells === 'string' ? { cells: [], line, fault } : { cells, line });
    line += 1 + (fault ? 0 : cursor.quotedLines);
    length = cursor.at;
  }
  return { records, length, nextLine: line };
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '');
}

class Cursor {
  at = 0;
  /** The line ends inside the last record. */
  quotedLines = 0;
  private readonly separator: number;
  private readonly quote: number;
  private readonly backslash: number;
  private readonly lineEnd = new RegExp(LINE_END);

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly complete: boolean,
  ) {
    this.separator = dialect.separator.charCodeAt(0);
    this.quote = dialect.quote.charCodeAt(0) || -1;
    this.backslash = dialect.escape === 'backslash' ? BACKSLASH : -1;
  }

  /** The cells up to the line end; or their fault; or nothing, if the text ends inside quotes and more is to come. */
  cells(): string[] | TextRecord['fault'] {
    const { text, dialect } = this;
    const cells: string[] = [];
    this.quotedLines = 0;
    for (; ; this.at++) {
      this.passPadding();
      const isQuoted = text.charCodeAt(this.at) === this.quote;
      const start = this.at + Number(isQuoted);
      const end = isQuoted ? this.closingQuote(start) : this.endOfBareCell(start);
      if (end - start > MOST_CELL_CHARACTERS) return 'size';
      if (isQuoted && end === text.length) return this.complete ? 'quote' : undefined;
      cells.push(unguarded(this.unescaped(text.slice(start, end), isQuoted).trim()));

      const after = (this.at = end + Number(isQuoted));
      if (isQuoted || dialect.gap) this.passPadding();
      const code = text.charCodeAt(this.at);
      if (code === LINE_FEED || code === RETURN || this.at === text.length) return cells;
      if (dialect.gap && this.at > after) this.at--;
      else if (code !== this.separator) return 'quote';
    }
  }

  /** False if the line may go on in text that is still to come. */
  passLineEnd(): boolean {
    const { text, lineEnd } = this;
    lineEnd.lastIndex = this.at;
    this.at = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
    const last = text.charCodeAt(this.at - 1);
    return this.complete || last === LINE_FEED || (last === RETURN && this.at + 2 <= text.length);
  }

  /** A byte-order mark stands before the header of a file that was appended to another. */
  private passPadding(): void {
    for (const { text, separator, dialect } = this; ; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code !== SPACE && code !== TAB && code !== BYTE_ORDER_MARK) return;
      if (code === separator && !dialect.gap) return;
    }
  }

  private endOfBareCell(start: number): number {
    const { text, separator, backslash } = this;
    const { gap } = this.dialect;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator && (gap !== 2 || text.charCodeAt(at + 1) === SPACE)) return at;
      if (code === LINE_FEED || code === RETURN || (code === TAB && gap)) return at;
      if (code === backslash && this.isEscapable(text.charCodeAt(at + 1))) at++;
    }
    return text.length;
  }

  private closingQuote(start: number): number {
    const { text, quote, backslash } = this;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote && text.charCodeAt(++at) !== quote) return at - 1;
      if (code === backslash && this.isEscapable(text.charCodeAt(at + 1))) at++;
    }
    return text.length;
  }

  private isEscapable(code: number): boolean {
    return code === this.quote || code === this.separator || code === BACKSLASH;
  }

  private unescaped(cell: string, isQuoted: boolean): string {
    const { quote, escape } = this.dialect;
    if (isQuoted) this.quotedLines += cell.match(LINE_END)?.length ?? 0;
    if (escape === 'double') return isQuoted ? cell.replaceAll(quote + quote, quote) : cell;
    let text = '';
    for (let at = 0; at < cell.length; at++) {
      const isEscape = cell[at] === '\\' ? this.isEscapable(cell.charCodeAt(at + 1)) : isQuoted && cell[at] === quote;
      text += cell[isEscape ? ++at : at];
    }
    return text;
  }
}
