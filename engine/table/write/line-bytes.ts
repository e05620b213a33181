import { Arena } from '../../run/arena.ts';
import { offsetsOf } from '../int-list.ts';
import { JOINT } from '../list-text.ts';
import { packedOf, type PackedTexts } from '../packed-text.ts';
import { cellAt, type Cell, type Column, type ListColumn, type NumberColumn, type Table } from '../table.ts';

interface SpellKernels {
  spellNumbers(values: number, count: number, powers: number, slots: number, cells: number): number;
  joinLines(cells: number, rows: number, width: number, stride: number, separator: number, to: number): number;
}

/** A list column's dictionary as bytes, each text followed by the joint. */
interface Members {
  dictionary: readonly string[];
  address: number;
  starts: Int32Array;
  /** 1 for a text that needs no quote or guard in any list. */
  isPlain: Uint8Array;
}

/** So many cells and their texts stay in the processor's cache. */
const BLOCK_CELLS = 1 << 15;
const SLOT_BYTES = 48;
const LONGEST_NUMBER = 25;
/** The kernel copies whole vectors. */
const SLACK_BYTES = 16;

/** Delimited lines as bytes. It gives what joining each row's `spell(cell)` gives, and makes no string of a number. */
export class LineBytes {
  private readonly arena = new Arena();
  private readonly kernels = this.arena.kernels<SpellKernels>('spell');
  private readonly powers = this.arena.float64(31);
  private readonly rooms = new Map<number | string, Buffer>();
  private readonly members = new Map<number, Members>();
  private blocks = 0;
  private readonly stride: number;
  private readonly values: Float64Array;
  private readonly cells: Int32Array;

  constructor(
    private readonly width: number,
    private readonly separator: string,
    private readonly spell: (cell: Cell) => string,
  ) {
    this.powers.set(Array.from(this.powers, (_, at) => Number(`1e${at - 8}`)));
    this.stride = Math.ceil(BLOCK_CELLS / width);
    this.values = this.arena.float64(this.stride);
    this.cells = this.arena.int32(2 * this.stride * width);
  }

  /** Each chunk is overwritten by the second after it. */
  *encode({ rowCount, columns }: Table): Generator<Buffer> {
    const { cells, stride, width } = this;
    for (let first = 0; first < rowCount; first += stride) {
      const rows = Math.min(stride, rowCount - first);
      let most = rows * width;
      columns.forEach((column, place) => {
        const own = cells.subarray(2 * stride * place, 2 * (stride * place + rows));
        if (column.type === 'integer' || column.type === 'number') most += this.numberCells(column, first, own, place);
        else if (column.type !== 'list' || column.dictionary.length > rowCount)
          most += this.textCells(column, first, own, place);
        else most += this.listCells(column, first, own, place) ?? this.textCells(column, first, own, place);
      });
      const lines = this.room(width + (this.blocks++ % 2), most);
      const end = this.kernels.joinLines(
        cells.byteOffset,
        rows,
        width,
        stride,
        this.separator.charCodeAt(0),
        lines.byteOffset,
      );
      yield lines.subarray(0, end - lines.byteOffset);
    }
  }

  /** Fills `cells`, and returns the most bytes that they hold. */
  private numberCells(column: NumberColumn, first: number, cells: Int32Array, place: number): number {
    const { values, powers } = this;
    const rows = cells.length / 2;
    const slots = this.room(place, rows * SLOT_BYTES);
    values.set(column.values.subarray(first, first + rows));
    let left = this.kernels.spellNumbers(
      values.byteOffset,
      rows,
      powers.byteOffset,
      slots.byteOffset,
      cells.byteOffset,
    );
    for (let row = 0; left > 0; row++) {
      if (cells[2 * row + 1] >= 0) continue;
      cells[2 * row + 1] = slots.write(String(values[row]), row * SLOT_BYTES, 'latin1');
      left--;
    }
    return rows * LONGEST_NUMBER;
  }

  private textCells(column: Column, first: number, cells: Int32Array, place: number): number {
    const rows = cells.length / 2;
    const coded = column.type === 'text' ? column.codes : column.type === 'boolean' ? column.values : undefined;
    const codes = coded && new Int32Array(coded.subarray(first, first + rows));
    const packed = packedOf(column);
    const bytes = packed && codes && this.packedCells(packed, codes, cells, place);
    if (bytes !== undefined) return bytes;

    // A text that many rows share is spelled once.
    const known = column.type === 'text' ? column.dictionary : [false, true];
    const isShared = codes && known.length < rows / 2;
    const texts = (isShared ? known : Array.from({ length: rows }, (_, row) => cellAt(column, first + row))).map(
      this.spell,
    );
    const joined = texts.join(' ');
    const room = this.room(place, 3 * joined.length);
    const isAscii = room.write(joined) === joined.length;
    const starts = new Int32Array(texts.length + 1);
    for (let at = 0; at < texts.length; at++) {
      starts[at + 1] = starts[at] + 1 + (isAscii ? texts[at].length : Buffer.byteLength(texts[at]));
    }
    return pointAt(starts, isShared ? codes : new Int32Array(rows).map((_, row) => row), room.byteOffset, 1, cells);
  }

  /** Joins all members of the block as one long line, of which each list is a part. Undefined if one is not plain. */
  private listCells(column: ListColumn, first: number, cells: Int32Array, place: number): number | undefined {
    const { address, starts, isPlain } = this.membersOf(column.dictionary, place);
    const { offsets, codes } = column;
    const rows = cells.length / 2;
    const count = offsets[first + rows] - offsets[first];
    const { buffer, byteOffset } = this.room('members', 8 * count);
    const members = new Int32Array(buffer, byteOffset, 2 * count);
    let bytes = 0;
    for (let row = 0, at = offsets[first], to = 0; row < rows; row++) {
      cells[2 * row] = bytes;
      for (const end = offsets[first + row + 1]; at < end; at++) {
        const code = codes[at];
        if (!isPlain[code]) return undefined;
        members[to++] = address + starts[code];
        // The kernel writes the joint's last space, as its separator.
        members[to++] = starts[code + 1] - starts[code] - 1;
        bytes += starts[code + 1] - starts[code];
      }
      cells[2 * row + 1] = Math.max(0, bytes - cells[2 * row] - JOINT.length);
    }
    const line = this.room(place, bytes).byteOffset;
    if (count > 0) this.kernels.joinLines(byteOffset, 1, count, 1, JOINT.charCodeAt(JOINT.length - 1), line);
    for (let row = 0; row < rows; row++) cells[2 * row] += line;
    return bytes;
  }

  private membersOf(dictionary: readonly string[], place: number): Members {
    const held = this.members.get(place);
    if (held?.dictionary === dictionary) return held;
    const isPlain = Uint8Array.from(dictionary, (text) => Number(this.spell([text, text]) === text + JOINT + text));
    const starts = offsetsOf(dictionary.map((text) => Buffer.byteLength(text) + JOINT.length));
    const room = this.room(`dictionary ${place}`, starts[dictionary.length]);
    room.write(dictionary.join(JOINT) + JOINT);
    const members = { dictionary, address: room.byteOffset, starts, isPlain };
    this.members.set(place, members);
    return members;
  }

  private packedCells(
    { bytes, starts }: PackedTexts,
    codes: Int32Array,
    cells: Int32Array,
    place: number,
  ): number | undefined {
    let [least, most] = [starts.length - 1, -1];
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] >= 0 && codes[row] < least) least = codes[row];
      if (codes[row] > most) most = codes[row];
    }
    // Rows that were sorted or picked have their texts all over.
    if (most < 0 || most - least > 4 * codes.length) return undefined;
    const room = this.room(place, starts[most + 1] - starts[least]);
    room.set(bytes.subarray(starts[least], starts[most + 1]));
    return pointAt(starts, codes, room.byteOffset - starts[least], 0, cells);
  }

  /** Each column has a room, and the lines take turns in two more. The arena frees nothing, so a room that is outgrown at least doubles. */
  private room(key: number | string, bytes: number): Buffer {
    const held = this.rooms.get(key);
    if (held && held.length >= bytes + SLACK_BYTES) return held;
    const room = this.arena.bytes(Math.max(bytes + SLACK_BYTES, 2 * (held?.length ?? 0)));
    this.rooms.set(key, room);
    return room;
  }
}

/** Makes cells of coded texts that lie `gap` bytes apart, and returns how many bytes they hold. */
function pointAt(starts: Int32Array, codes: Int32Array, address: number, gap: number, cells: Int32Array): number {
  let bytes = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    cells[2 * row] = code < 0 ? 0 : address + starts[code];
    bytes += cells[2 * row + 1] = code < 0 ? 0 : starts[code + 1] - starts[code] - gap;
  }
  return bytes;
}
