import { Arena } from '../../../run/arena.ts';
import { offsetsOf } from '../../../table/int-list.ts';
import type { Lines } from './lines.ts';
import type { Pace } from './pace.ts';

interface SweepKernels {
  sweep(list: number, length: number, blocks: number, keys: number, factor: number): number;
  addToListed(from: number, to: number, keys: number, factor: number): void;
}

const BLOCK_LINES = 128;
const BLOCK_BYTES = 16;
/** The kernel adds eight columns at a time, and counts in bytes. */
const MOST_COLUMNS_A_SWEEP = 248;
/** An item in fewer lines than one in this many is quicker to count from a list. */
const RARITY = 64;
const FEWEST_FOR_BITS = 8;
/** The key of an empty slot. Updates move it by less than the number of cells, so it stays above all others. */
const GONE = 2 ** 30;

/**
 * A key for each remaining line, kept up to date as lines are removed. Lines lie in slots, in their original order.
 * Common items are bit columns over the slots, as sweep.as.ts lays them out, and rare ones are lists of slots.
 */
export class Scales {
  /** The slot with the least key, the first of any that tie. Valid after `pack`. */
  private least = 0;
  private slots: number;
  private readonly kernels: SweepKernels;
  private readonly keys: Int32Array;
  /** Each item's offset in `bits`. A rare item has 0, where a column of zeros lies. */
  private readonly columnAt: Int32Array;
  private readonly bits: Buffer;
  private readonly listStarts: Int32Array;
  private readonly listEnds: Int32Array;
  private readonly listed: Int32Array;
  private readonly toAdd: Int32Array;

  /** `counts` are the most slots that can hold each item. `lineIn` becomes ours; a removed line is -1 in it. */
  constructor(
    private readonly lines: Lines,
    counts: Int32Array,
    private readonly lineIn: Int32Array,
    keyOf: (line: number) => number,
  ) {
    const arena = new Arena();
    this.kernels = arena.kernels('sweep');
    this.slots = lineIn.length;
    this.keys = arena.int32(this.blocks * BLOCK_LINES);
    this.keys.set(lineIn.map(keyOf));

    // An odd number of blocks keeps the columns from competing for the same cache sets.
    const columnBytes = (this.blocks | 1) * BLOCK_BYTES;
    const fewest = Math.max(FEWEST_FOR_BITS, this.slots / RARITY);
    let columns = 1;
    this.columnAt = counts.map((count) => (count < fewest ? 0 : columnBytes * columns++));
    this.bits = arena.bytes(columnBytes * columns);
    this.listStarts = offsetsOf(counts.map((count) => (count < fewest ? count : 0)));
    this.listEnds = new Int32Array(this.listStarts.length);
    this.listed = arena.int32(this.listStarts[counts.length]);
    this.toAdd = arena.int32(MOST_COLUMNS_A_SWEEP);
  }

  get nextLine(): number {
    return this.lineIn[this.least];
  }

  get nextKey(): number {
    return this.keys[this.least];
  }

  private get blocks(): number {
    return Math.ceil(this.slots / BLOCK_LINES);
  }

  /** Closes the gaps that removals left, so that sweeps get shorter. */
  async pack(pace: Pace): Promise<void> {
    const { lineIn, keys, bits, columnAt, listed, listEnds } = this;
    const { offsets, codes } = this.lines;
    bits.fill(0);
    listEnds.set(this.listStarts);
    let slot = 0;
    await pace(this.slots, (from) => {
      const line = lineIn[from];
      if (line < 0) return;
      const byte = (slot >> 7) * BLOCK_BYTES + (slot & 15);
      const bit = 1 << ((slot >> 4) & 7);
      for (let at = offsets[line]; at < offsets[line + 1]; at++) {
        const item = codes[at];
        if (columnAt[item] > 0) bits[columnAt[item] + byte] |= bit;
        else listed[listEnds[item]++] = slot;
      }
      lineIn[slot] = line;
      keys[slot++] = keys[from];
    });
    this.slots = slot;
    keys.fill(GONE, slot);
    this.sweep(0, 0);
  }

  /** Removes `nextLine`, and adds `factor` to each other key for every item that its line shares with that one. */
  removeNext(factor: number): void {
    const { keys, columnAt, listStarts, listEnds, toAdd, nextLine } = this;
    const { offsets, codes } = this.lines;
    const [keysAt, bitsAt, listedAt] = [keys.byteOffset, this.bits.byteOffset, this.listed.byteOffset];
    this.lineIn[this.least] = -1;
    keys[this.least] = GONE;
    let columns = 0;
    for (let at = offsets[nextLine]; at < offsets[nextLine + 1]; at++) {
      const item = codes[at];
      if (columnAt[item] === 0) {
        this.kernels.addToListed(listedAt + 4 * listStarts[item], listedAt + 4 * listEnds[item], keysAt, factor);
        continue;
      }
      toAdd[columns++] = bitsAt + columnAt[item];
      if (columns < MOST_COLUMNS_A_SWEEP) continue;
      this.sweep(columns, factor);
      columns = 0;
    }
    this.sweep(columns, factor);
  }

  private sweep(columns: number, factor: number): void {
    while (columns % 8 !== 0) this.toAdd[columns++] = this.bits.byteOffset;
    this.least = this.kernels.sweep(this.toAdd.byteOffset, columns, this.blocks, this.keys.byteOffset, factor);
  }
}
