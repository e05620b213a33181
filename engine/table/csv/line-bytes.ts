import { readAt, type FileHead } from '../file-head.ts';
import { decodeStart } from './decode.ts';
import { LINE_END } from './split-records.ts';

const CTRL_Z = '\x1A';
const TAIL_BYTES = 16;
const LINE_BYTES = 1 << 16;

/** The bytes as text with one character for each of the encoding's units, for finding lines by their byte. */
function unitsOf(bytes: Buffer, encoding: string): { units: string; unitBytes: number } {
  if (!encoding.startsWith('utf-16')) return { units: bytes.toString('latin1'), unitBytes: 1 };
  return { units: decodeStart(bytes, encoding), unitBytes: 2 };
}

/** The byte at which a line of the head starts. */
export function startOfLine(bytes: Buffer, markBytes: number, encoding: string, line: number): number {
  if (line === 1) return markBytes;
  const { units, unitBytes } = unitsOf(bytes.subarray(markBytes), encoding);
  let passed = 1;
  for (const end of units.matchAll(LINE_END)) {
    if (++passed === line) return markBytes + unitBytes * (end.index + end[0].length);
  }
  return bytes.length;
}

/** The byte at which the text ends: before the Ctrl-Z that DOS programs close a file with, and before `skipped` lines. */
export function endOfText({ path, size }: FileHead, encoding: string, skipped: number): number {
  for (let length = TAIL_BYTES + LINE_BYTES * Math.sign(skipped); ; length *= 16) {
    const start = Math.max(0, size - (size % 2) - length);
    const tail = Buffer.alloc(size - start);
    readAt(path, tail, start);
    const { units, unitBytes } = unitsOf(tail, encoding);
    let kept = units.trimEnd();
    if (!kept.endsWith(CTRL_Z) && skipped === 0) return size;
    while (kept.endsWith(CTRL_Z)) kept = kept.slice(0, -1);
    if (skipped === 0) return start + unitBytes * kept.length;
    const end = [...kept.trimEnd().matchAll(LINE_END)].at(-skipped);
    if (end || start === 0) return start + unitBytes * (end?.index ?? 0);
  }
}
