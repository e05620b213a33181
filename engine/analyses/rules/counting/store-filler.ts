import type { Arena } from '../../../run/arena.ts';
import type { BitBlock } from '../../../table/coded/block.ts';
import type { ItemSink } from '../items/item-data.ts';
import { COVER_ENTRY, COVER_HEAD } from './cover.ts';
import type { ItemStore } from './store.ts';

interface FillKernels {
  shiftIn(from: number, rows: number, flip: number, column: number, firstRow: number): void;
}

/** Writes each occurrence of an item into its bit column or its cover. */
export class StoreFiller implements ItemSink {
  private readonly words: Int32Array;
  private readonly kernels: FillKernels;
  private staging: Int32Array = new Int32Array(0);
  private staged: BitBlock | undefined;
  /** For each item of the data: its column's first word; minus its cover's; or 0 if nothing is written for it. */
  private readonly targets: Int32Array;

  constructor(
    private readonly arena: Arena,
    private readonly store: ItemStore,
    itemCount: number,
  ) {
    this.words = new Int32Array(store.memory.buffer);
    this.kernels = arena.kernels<FillKernels>('fill');
    this.targets = new Int32Array(itemCount);
    store.places.forEach((place, id) => {
      const isComplement = place > 0 && place % 2 === 1;
      const address = place < 0 ? place : store.columns + (place >> 1) * store.columnBytes;
      this.targets[store.items[id]] = isComplement ? 0 : address / 4;
    });
  }

  add(item: number, row: number): void {
    const { words } = this;
    const target = this.targets[item];
    if (target > 0) {
      words[target + (row >> 5)] |= 1 << row;
    } else if (target < 0) {
      const offset = (row >> 6) << 3;
      let entry = COVER_HEAD - target + COVER_ENTRY * (words[-target] - 1);
      if (words[-target] === 0 || words[entry + 2] !== offset) {
        words[-target]++;
        entry += COVER_ENTRY;
        words[entry + 2] = offset;
      }
      words[entry + ((row >> 5) & 1)] |= 1 << row;
    }
  }

  addBits(ofZero: number, ofOne: number, firstRow: number, block: BitBlock, column: number): boolean {
    const zeros = ofZero < 0 ? 0 : this.targets[ofZero];
    const ones = ofOne < 0 ? 0 : this.targets[ofOne];
    if (zeros < 0 || ones < 0 || zeros === ones) return zeros === 0 && ones === 0;
    if (block !== this.staged) this.stage(block);
    const from = this.staging.byteOffset + 4 * column * block.stride;
    if (zeros > 0) this.kernels.shiftIn(from, block.rows, 1, 4 * zeros, firstRow);
    if (ones > 0) this.kernels.shiftIn(from, block.rows, 0, 4 * ones, firstRow);
    return true;
  }

  /** Turns the rare items' covers round, into each row's list of rare items. */
  listRareItemsByRow(rare: readonly number[]): void {
    const { rowStarts, rowItems } = this.store;
    // Counted two places on, so that filling a row moves its start to where the next row's belongs.
    this.eachOccurrence(rare, (_, row) => rowStarts[row + 2]++);
    for (let at = 2; at < rowStarts.length; at++) rowStarts[at] += rowStarts[at - 1];
    this.eachOccurrence(rare, (id, row) => (rowItems[rowStarts[row + 1]++] = id));
  }

  /** Copies the block to where the kernel can read it. */
  private stage(block: BitBlock): void {
    if (block.bits.length > this.staging.length) this.staging = this.arena.int32(2 * block.bits.length);
    this.staging.set(block.bits);
    this.staged = block;
  }

  private eachOccurrence(rare: readonly number[], visit: (id: number, row: number) => unknown): void {
    const { words } = this;
    for (const id of rare) {
      const cover = -this.store.places[id] / 4;
      for (let left = words[cover], entry = cover + COVER_HEAD; left > 0; left--, entry += COVER_ENTRY) {
        for (let half = 0; half < 2; half++) {
          for (let bits = words[entry + half]; bits !== 0; bits &= bits - 1) {
            visit(id, words[entry + 2] * 8 + 32 * half + 31 - Math.clz32(bits & -bits));
          }
        }
      }
    }
  }
}
