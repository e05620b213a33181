import { isAscii } from 'node:buffer';
import { IntList } from '../int-list.ts';
import { MOST_CELL_CHARACTERS } from '../limits.ts';
import { decodeStart } from './decode.ts';
import { unguarded } from './formula-guard.ts';

const QUOTE = 34;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const PADDED_QUOTE = /^\s+"/;

/**
 * Where the cell that starts at `start` ends: at a separator or a line feed. Returns -1 for quoting that only the
 * general reader can judge, such as a quoted line end.
 */
export function endOfCell(lines: Uint8Array, start: number, separator: number): number {
  let at = start;
  if (lines[at] !== QUOTE) {
    while (lines[at] !== separator && lines[at] !== LINE_FEED) at++;
    return at;
  }
  do {
    while (lines[++at] !== QUOTE) if (lines[at] === LINE_FEED) return -1;
  } while (lines[++at] === QUOTE);
  if (lines[at] === CARRIAGE_RETURN && lines[at + 1] === LINE_FEED) at++;
  return lines[at] === separator || lines[at] === LINE_FEED ? at : -1;
}

/** Numbers the different cells of some lines by their bytes, so that each becomes a string only once. */
export class Tokens {
  /** Unquoted and trimmed. Two cells that differ as bytes may give the same text. */
  readonly texts: string[] = [];
  /** The start, end and hash of each. */
  private readonly known = new IntList();
  /** Open addressing; 0 is free, and any other entry is a code + 1. */
  private slots = new Int32Array(16);

  constructor(
    private readonly lines: Buffer,
    private readonly encoding: string,
  ) {}

  /** Returns -1 for a cell that the general reader must judge. */
  codeOf(start: number, end: number): number {
    const { lines, slots } = this;
    const known = this.known.values;
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ lines[at], 0x01000193);
    hash ^= hash >>> 15;

    probing: for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot] - 1;
      if (code < 0) return this.add(start, end, hash, slot);
      const other = known[3 * code];
      if (known[3 * code + 2] !== hash || known[3 * code + 1] - other !== end - start) continue;
      for (let at = 0; at < end - start; at++) if (lines[other + at] !== lines[start + at]) continue probing;
      return code;
    }
  }

  private add(start: number, end: number, hash: number, slot: number): number {
    const { lines, encoding } = this;
    const isUtf8 = encoding === 'utf-8' || isAscii(lines.subarray(start, end));
    const cell = isUtf8 ? lines.toString('utf8', start, end) : decodeStart(lines.subarray(start, end), encoding);
    if (cell.length > MOST_CELL_CHARACTERS || PADDED_QUOTE.test(cell)) return -1;
    const text = cell.startsWith('"') ? cell.slice(1, cell.lastIndexOf('"')).replaceAll('""', '"') : cell;
    this.slots[slot] = this.texts.push(unguarded(text.trim()));
    this.known.push(start);
    this.known.push(end);
    this.known.push(hash);
    if (2 * this.texts.length > this.slots.length) this.enlarge();
    return this.texts.length - 1;
  }

  private enlarge(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    for (let code = 0; code < this.texts.length; code++) {
      let slot = this.known.values[3 * code + 2] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code + 1;
    }
  }
}
