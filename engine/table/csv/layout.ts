import { InputError } from '../../errors.ts';
import { grouped } from '../../words.ts';
import { readHead } from '../file-head.ts';
import { MOST_COLUMNS, MOST_RECORD_CHARACTERS } from '../limits.ts';
import type { Guess, ReadOptions } from '../read-options.ts';
import { chooseEncoding } from './encoding.ts';
import { columnNames, detectHeader } from './header.ts';
import { badQuote, isBlank, parseRecords, type TextRecord, type TextSource } from './records.ts';
import {
  detectBasketSeparator,
  detectSeparator,
  givenSeparator,
  hasSeparator,
  separatorName,
  textWithSeparator,
} from './separator.ts';

const SAMPLE_BYTES = 1 << 14;
const ENOUGH_RECORDS = 20;

/** The start of a text file, split into cells, before anything is taken for a header. */
export interface TextSample {
  source: TextSource;
  text: string;
  complete: boolean;
  /** At least one, and none blank. */
  records: TextRecord[];
  guesses: Guess[];
}

/** A text file known as a table. `firstByte` is where its rows start. */
export interface CsvLayout extends TextSource {
  names: string[];
  hasHeader: boolean;
  guesses: Guess[];
}

export function sampleText(path: string, options: ReadOptions, sampleBytes = SAMPLE_BYTES): TextSample {
  const head = readHead(path, sampleBytes);
  const complete = head.bytes.length === head.size;
  const encoding = chooseEncoding(head, options.encoding);
  const text = new TextDecoder(encoding.name, { ignoreBOM: true }).decode(head.bytes.subarray(encoding.markBytes));
  if (/^"?sep=.?"?[\r\n]/i.test(text)) {
    throw new InputError(`${path}, line 1: "sep=" is a hint for Excel, and no row. Delete that line.`);
  }
  const newline = /\r[^\r\n]/.test(text) && !/\r\n/.test(text) && text.split('\n').length <= 2 ? '\r' : '\n';
  const detect = (): string => {
    if (options.as !== 'baskets') return detectSeparator(text, newline, complete);
    if (complete || hasSeparator(text)) return detectBasketSeparator(text, newline, complete);
    return detectBasketSeparator(textWithSeparator(path, encoding.name), newline, true);
  };
  const separator = options.separator ? givenSeparator(options.separator) : detect();

  const parsed = parseRecords(text, { separator, newline }, 1, complete);
  const records = parsed.records.filter(({ cells }) => !isBlank(cells));
  if (records.length === 0 && parsed.badQuoteLine) throw badQuote(path, parsed.badQuoteLine);
  if (records.length < ENOUGH_RECORDS && !complete && sampleBytes < MOST_RECORD_CHARACTERS) {
    return sampleText(path, options, 16 * sampleBytes);
  }
  if (records.length === 0) {
    const cause = complete ? 'is empty' : `has no row in its first ${grouped(MOST_RECORD_CHARACTERS)} characters`;
    throw new InputError(`${path} ${cause}. Choose a file with one row a line.`);
  }

  const guesses: Guess[] = [];
  if (!options.encoding) guesses.push({ option: 'encoding', value: encoding.name, description: encoding.name });
  if (!options.separator) {
    const description = `${separatorName(separator)}-separated`;
    // Words with spaces between them may as well be the name of one item.
    const doubtful = separator === ' ' && records.some(({ cells }) => cells.length > 1 && /\p{L}/u.test(cells[0]));
    guesses.push({ option: 'separator', value: separator, description, doubtful });
  }
  const { size } = head;
  const source = { path, size, encoding: encoding.name, separator, newline, firstByte: encoding.markBytes } as const;
  return { source: { ...source, firstLine: 1 }, text, complete, records, guesses };
}

/** `evidentHeader` is for a caller that can tell better than the columns' vote. */
export function tableLayout(sample: TextSample, options: ReadOptions, evidentHeader?: boolean): CsvLayout {
  const { source, records, guesses } = sample;
  const [first] = records;
  if (first.cells.length > MOST_COLUMNS) {
    throw new InputError(
      `${source.path}, line ${first.line}: ${grouped(first.cells.length)} columns are more than the limit of ` +
        `${grouped(MOST_COLUMNS)}. Check --separator, or keep fewer columns.`,
    );
  }
  const known = options.header ?? evidentHeader;
  const { header, doubtful } =
    known === undefined ? detectHeader(records.map(({ cells }) => cells)) : { header: known, doubtful: false };
  const description = header ? `line ${first.line} is the header` : 'no header';
  // A spreadsheet pads a title to the width of the table.
  const likeTitle = header && first.cells.length > 1 && isBlank(first.cells.slice(1));
  const doubt = likeTitle ? { doubtful: true, instead: 'delete the title above the header' } : { doubtful };
  const headerGuess: Guess[] =
    options.header === undefined ? [{ option: 'header', value: header, description, ...doubt }] : [];
  return {
    ...(header ? belowHeader(sample) : source),
    names: columnNames(header ? first.cells : first.cells.map(() => '')),
    hasHeader: header,
    guesses: [...guesses, ...headerGuess],
  };
}

/** The text after the first record. */
export function belowHeader({ source, text, complete, records: [first] }: TextSample): TextSource {
  // Blank lines are one record each, so the header is record number `first.line`.
  const { nextLine } = parseRecords(text, source, 1, complete, first.line);
  return { ...source, firstLine: nextLine, firstByte: startOfLine(source, text, nextLine) };
}

/** Searches the bytes, since a character's length in them depends on the encoding. */
function startOfLine({ path, encoding, newline, firstByte }: TextSource, text: string, line: number): number {
  const { bytes } = readHead(path, firstByte + 4 * text.length);
  const lineEnd = Buffer.from({ 'utf-16le': `${newline}\0`, 'utf-16be': `\0${newline}` }[encoding] ?? newline);
  let at = firstByte;
  for (let passed = 1; passed < line;) {
    const found = bytes.indexOf(lineEnd, at);
    if (found < 0) return bytes.length;
    const aligned = found % lineEnd.length === 0;
    at = found + (aligned ? lineEnd.length : 1);
    if (aligned) passed++;
  }
  return at;
}
