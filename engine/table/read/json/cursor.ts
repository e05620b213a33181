import { InputError } from '../../../errors.ts';
import { grouped, quoted } from '../../../words.ts';
import { MOST_RECORD_CHARACTERS } from '../../limits.ts';
import { MOST_JSON_DEPTH } from '../limits.ts';
import type { TextChunks } from '../text-chunks.ts';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
/** The last three are no JSON, but Python writes them. */
const WORDS = new Set(['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity']);
const WORD = /[\w.+-]*/y;
const [TAB, NEWLINE, RETURN, SPACE, QUOTE, BACKSLASH] = Array.from('\t\n\r "\\', (mark) => mark.charCodeAt(0));

/** Steps through JSON of any size. Unlike `JSON.parse` it keeps a number's digits, the order of keys, and the line. */
export class JsonCursor {
  line = 1;
  private text = '';
  private at = 0;
  private dropped = 0;
  private depth = 0;

  constructor(
    private readonly name: string,
    private readonly chunks: Pick<TextChunks, 'next'>,
    private readonly numberCell = (digits: string) => digits,
  ) {}

  /** The characters passed so far. */
  get offset(): number {
    return this.dropped + this.at;
  }

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    do {
      for (const { text } = this; this.at < text.length; this.at++) {
        const code = text.charCodeAt(this.at);
        if (code === NEWLINE) this.line++;
        else if (code !== SPACE && code !== RETURN && code !== TAB) return text[this.at];
      }
    } while (this.readMore());
    return '';
  }

  /** Steps into the object or array that `peek` showed. False if it is empty, and so already left. */
  enter(closer: '}' | ']'): boolean {
    this.at++;
    if (++this.depth > MOST_JSON_DEPTH) {
      throw this.error(`the values are nested deeper than the limit of ${MOST_JSON_DEPTH} levels. Flatten them`);
    }
    return !this.leave(closer);
  }

  /** After a member: steps to the next one, or out. */
  hasMore(closer: '}' | ']'): boolean {
    if (this.leave(closer)) return false;
    this.expect(',', `a comma or ${closer}`);
    return true;
  }

  key(): string {
    if (this.peek() !== '"') throw this.unexpected('a name in double quotes');
    const key = this.string();
    this.expect(':', 'a colon');
    return key;
  }

  /** A string's text, a number as it is written, true or false; or null. */
  scalar(): string | null {
    if (this.peek() === '"') return this.string();
    const word = this.word();
    return word === 'null' || word === 'NaN' ? null : this.numberCell(word);
  }

  /** Passes any value, and returns it without white space. */
  compact(): string {
    const opener = this.peek();
    if (opener !== '{' && opener !== '[') return opener === '"' ? JSON.stringify(this.string()) : this.word();
    const closer = opener === '{' ? '}' : ']';
    const members: string[] = [];
    const start = this.offset;
    for (let more = this.enter(closer); more; more = this.hasMore(closer)) {
      members.push((opener === '{' ? `${JSON.stringify(this.key())}:` : '') + this.compact());
      this.checkLength(start);
    }
    return opener + members.join(',') + closer;
  }

  /** Passes any value, of any size. */
  skip(): void {
    const opener = this.peek();
    if (opener !== '{' && opener !== '[') return void this.scalar();
    const closer = opener === '{' ? '}' : ']';
    for (let more = this.enter(closer); more; more = this.hasMore(closer)) {
      if (opener === '{') this.key();
      this.skip();
    }
  }

  checkLength(start: number, end = this.offset): void {
    if (end - start <= MOST_RECORD_CHARACTERS) return;
    throw this.error(
      `a record is longer than the limit of ${grouped(MOST_RECORD_CHARACTERS)} characters. ` +
        'If it holds the records, name their place with --records',
    );
  }

  error(causeAndFix: string): InputError {
    return new InputError(`${this.name}, line ${this.line}: ${causeAndFix}.`);
  }

  private leave(closer: string): boolean {
    if (this.peek() !== closer) return false;
    this.at++;
    this.depth--;
    return true;
  }

  private expect(mark: string, wanted: string): void {
    if (this.peek() !== mark) throw this.unexpected(wanted);
    this.at++;
  }

  private string(): string {
    let escaped = false;
    let length = 1;
    do {
      for (const { text, at } = this; at + length < text.length; length++) {
        const code = text.charCodeAt(at + length);
        if (code === QUOTE) {
          this.checkLength(0, length);
          this.at += length + 1;
          return escaped ? this.unescaped(text.slice(at, this.at)) : text.slice(at + 1, at + length);
        }
        if (code < SPACE)
          throw this.error('a string holds a line end or a control character. Close it, or escape that');
        if (code !== BACKSLASH) continue;
        escaped = true;
        length++;
      }
    } while (this.readMore());
    throw this.cutShort();
  }

  private unescaped(literal: string): string {
    try {
      return JSON.parse(literal) as string;
    } catch {
      throw this.error(`the string ${quoted(literal.slice(1, -1))} has an unknown escape. Write a backslash twice`);
    }
  }

  private word(): string {
    let length: number;
    do {
      WORD.lastIndex = this.at;
      WORD.test(this.text);
      length = WORD.lastIndex - this.at;
    } while (this.at + length === this.text.length && this.readMore());
    const word = this.text.slice(this.at, this.at + length);
    if (!NUMBER.test(word) && !WORDS.has(word)) throw this.unexpected('a value');
    this.at += length;
    return word;
  }

  private readMore(): boolean {
    this.checkLength(this.at, this.text.length);
    const more = this.chunks.next(this.line);
    if (more === undefined) return false;
    this.dropped += this.at;
    this.text = this.text.slice(this.at) + more;
    this.at = 0;
    return true;
  }

  private unexpected(wanted: string): InputError {
    if (this.peek() === '') return this.cutShort();
    const [found] = this.text.slice(this.at, this.at + 20).split(/[\r\n]/);
    return this.error(`JSON needs ${wanted} here, not ${quoted(found)}. Mend it, or name another --input-format`);
  }

  private cutShort(): InputError {
    return this.error('the JSON ends in the middle of a value, so the file is cut short. Copy or export it again');
  }
}
