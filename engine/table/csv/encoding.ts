import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import type { FileHead } from '../file-head.ts';

export interface Encoding {
  /** As TextDecoder spells it. */
  name: string;
  /** The length of the byte-order mark. */
  markBytes: number;
}

const MARKS: [name: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** A byte-order mark decides; then the user's word; then UTF-8. Refuses a file that is not text. */
export function chooseEncoding({ path, bytes }: FileHead, given: string | undefined): Encoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const name = marked?.[0] ?? (given === undefined ? 'utf-8' : knownName(given));
  if (!name.startsWith('utf-16') && looksBinary(bytes)) {
    throw new InputError(
      `${path} is a binary file, not text. Save it as CSV; or, if it is UTF-16 text, pass --encoding utf-16le.`,
    );
  }
  return { name, markBytes: marked?.[1].length ?? 0 };
}

function knownName(given: string): string {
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
