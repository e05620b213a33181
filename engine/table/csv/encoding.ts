import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import { readAt, type FileHead } from '../file-head.ts';
import type { Guess } from '../read-options.ts';
import { guessCodePage } from './code-page.ts';
import { decodeStart } from './decode.ts';

export interface Encoding {
  /** As TextDecoder spells it. */
  name: string;
  /** The length of the byte-order mark. */
  markBytes: number;
  /** Only ASCII was seen, and the file goes on. */
  isOpen?: boolean;
  /** Another encoding that fits as well. */
  rival?: string;
}

const MARKS: [name: string, mark: number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const CHUNK_BYTES = 1 << 16;
/** How far a file is searched for a byte beyond ASCII before it is read. A preview ends within this. */
const PROBE_BYTES = 2 << 20;
/** A code page is judged from so many chunks with accents, found within so many bytes of the first. */
const EVIDENCE_CHUNKS = 8;
const EVIDENCE_BYTES = 256 << 20;

/** A byte-order mark decides; then the user's word; then the bytes. Refuses a file that is not text. */
export function chooseEncoding(head: FileHead, given: string | undefined): Encoding {
  const { path, bytes, size } = head;
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const name = marked?.[0] ?? (given === undefined ? wideEncoding(bytes) : knownName(given));
  if (name === 'utf-32') throw new InputError(`${path} is in UTF-32, which Adit does not read. Save it as UTF-8.`);
  if (!name?.startsWith('utf-16') && looksBinary(bytes)) {
    throw new InputError(
      `${path} is a binary file, not text. Save it as CSV; or, if it is UTF-16 text, pass --encoding utf-16le.`,
    );
  }
  if (name) return { name, markBytes: marked?.[1].length ?? 0 };
  return narrowEncoding(head, PROBE_BYTES) ?? { name: 'utf-8', markBytes: 0, isOpen: size > PROBE_BYTES };
}

/** UTF-8 or a code page, judged from the first byte beyond ASCII on. Undefined if there is none `within` reach. */
export function narrowEncoding({ path, size }: { path: string; size: number }, within = size): Encoding | undefined {
  const [first] = chunksBeyondAscii(path, 0, Math.min(size, within), 1);
  if (!first) return undefined;
  // With a character cut in two, too little might be left to judge.
  const bytes = Buffer.alloc(2 * CHUNK_BYTES);
  const length = readAt(path, bytes, first.position);
  if (isMostlyUtf8(bytes.subarray(0, length), length < bytes.length)) return { name: 'utf-8', markBytes: 0 };
  const evidence = chunksBeyondAscii(
    path,
    first.position,
    Math.min(size, first.position + EVIDENCE_BYTES),
    EVIDENCE_CHUNKS,
  );
  return { ...guessCodePage(Buffer.concat(evidence.map(({ bytes }) => bytes))), markBytes: 0 };
}

export function encodingGuess({ name, rival }: Encoding): Guess {
  const doubt = rival && { doubtful: true, instead: `pass --encoding ${rival}` };
  return { option: 'encoding', value: name, description: name, ...doubt };
}

export function isSingleByte(encoding: string): boolean {
  return /^(windows-|iso-8859-|koi8-|macintosh|ibm866)/.test(encoding);
}

/** Damaged UTF-8 stays UTF-8, so that the reader names the line. */
function isMostlyUtf8(bytes: Buffer, complete: boolean): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = new TextDecoder().decode(bytes, { stream: !complete }).replace(/\p{ASCII}+/gu, '');
  return 3 * beyondAscii.replaceAll('\uFFFD', '').length > beyondAscii.length;
}

function chunksBeyondAscii(
  path: string,
  start: number,
  end: number,
  most: number,
): { position: number; bytes: Buffer }[] {
  const found = [];
  const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, end));
  for (let position = start; position < end && found.length < most; position += CHUNK_BYTES) {
    const bytes = chunk.subarray(0, readAt(path, chunk, position));
    if (!isAscii(bytes)) found.push({ position, bytes: Buffer.from(bytes) });
  }
  return found;
}

/** Separators, digits and line ends leave zero bytes in the same places of each wide character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 1024);
  if (!start.includes(0) || start.length < 4) return undefined;
  const zeros = [0, 0, 0, 0];
  start.forEach((byte, at) => byte === 0 && (zeros[at % 4] += 4 / start.length));
  if (zeros[1] > 0.5 && zeros[2] > 0.5 && zeros[0] < 0.1 !== zeros[3] < 0.1) return 'utf-32';
  const [even, odd] = [zeros[0] + zeros[2], zeros[1] + zeros[3]];
  const name = odd > 0.2 && odd > 5 * even ? 'utf-16le' : even > 0.2 && even > 5 * odd ? 'utf-16be' : undefined;
  return name && !looksBinary(Buffer.from(decodeStart(start, name))) ? name : undefined;
}

function knownName(given: string): string {
  if (/^utf-?32/i.test(given)) return 'utf-32';
  try {
    return new TextDecoder(given).encoding;
  } catch {
    throw new InputError(
      `--encoding ${quoted(given)} is not known. Try utf-8, utf-16le, windows-1250 or windows-1252.`,
    );
  }
}

function looksBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 1024);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return bytes.includes(0) || controls > start.length / 50 + 1;
}
