import type { BitBlock } from '../../../table/coded/block.ts';
import type { ItemSink } from '../items/item-data.ts';
import { COVER_ENTRY, COVER_HEAD } from './cover.ts';
import type { ItemStore } from './store.ts';

/** Writes each occurrence of an item into its bit column or its cover. */
export class StoreFiller implements ItemSink {
  private readonly words: Int32Array;
  /** For each item of the data: its column's first word; minus its cover's; or 0 if nothing is written for it. */
  private readonly targets: Int32Array;

  constructor(
    private readonly store: Omit<ItemStore, 'pairs'>,
    itemCount: number,
  ) {
    this.words = new Int32Array(store.memory.buffer);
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
    const [zeros, ones] = [this.targets[ofZero] ?? 0, this.targets[ofOne] ?? 0];
    if (zeros < 0 || ones < 0) return false;
    if (zeros > 0) this.shiftIn(zeros, firstRow, block, column, -1);
    if (ones > 0) this.shiftIn(ones, firstRow, block, column, 0);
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

  private shiftIn(
    target: number,
    firstRow: number,
    { bits, stride, rows }: BitBlock,
    column: number,
    flip: number,
  ): void {
    const { words } = this;
    const shift = firstRow & 31;
    const last = column * stride + ((rows - 1) >> 5);
    let to = target + (firstRow >> 5);
    let carry = words[to];
    for (let from = column * stride; from <= last; from++) {
      const word = from < last ? bits[from] ^ flip : (bits[from] ^ flip) & (-1 >>> -rows);
      words[to++] |= carry | (word << shift);
      carry = (word >>> 1) >>> (31 - shift);
    }
    words[to] |= carry;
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
