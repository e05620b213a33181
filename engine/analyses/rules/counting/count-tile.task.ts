import { Arena } from '../../../run/arena.ts';
import { defineTask } from '../../../run/task.ts';
import type { ItemStore } from './store.ts';

/** The most columns on each side of a tile. */
export const TILE_SIDE = 256;

export interface PairKernels {
  BLOCK_BYTES: WebAssembly.Global;
  PACKED_STRIDE: WebAssembly.Global;
  packBlock(from: number, columnBytes: number, columns: number, bytes: number, to: number): void;
  countBlock(lefts: number, height: number, rights: number, width: number, bytes: number, counts: number): void;
  addTile(tile: number, left: number, height: number, right: number, width: number, pairs: number, side: number): void;
}

/** The columns from `left` against those from `right`, over the rows in bytes `start` to `end` of each. */
export interface Tile {
  left: number;
  right: number;
  start: number;
  end: number;
}

export function sideOf({ columnCount }: ItemStore, first: number): number {
  return Math.min(TILE_SIDE, columnCount - first);
}

/** Returns a row of counts for each left column. On the diagonal, only the upper triangle is filled. */
export default defineTask('analyses/rules/counting/count-tile', (store: ItemStore, { checkpoint }) => {
  const { columns, columnBytes } = store;
  const arena = new Arena(store.memory);
  const kernels = arena.kernels<PairKernels>('pairs');
  const blockBytes: number = kernels.BLOCK_BYTES.value;
  const stride: number = kernels.PACKED_STRIDE.value;
  // The kernel counts four columns at a time, so it may run three past the last; those stay zero.
  const widest = sideOf(store, 0) + 3;
  const [packedLeft, packedRight] = [arena.bytes(widest * stride), arena.bytes(widest * stride)];
  const counts = arena.int32(widest * widest);

  return ({ left, right, start, end }: Tile): Int32Array => {
    const [height, width] = [sideOf(store, left), sideOf(store, right)];
    const diagonal = left === right;
    const lefts = (diagonal ? packedRight : packedLeft).byteOffset;
    const rights = packedRight.byteOffset;
    counts.fill(0);
    packedRight.fill(0, width * stride, (width + 3) * stride);
    for (let at = start; at < end; at += blockBytes) {
      const bytes = Math.min(blockBytes, end - at);
      kernels.packBlock(columns + right * columnBytes + at, columnBytes, width, bytes, rights);
      if (!diagonal) kernels.packBlock(columns + left * columnBytes + at, columnBytes, height, bytes, lefts);
      kernels.countBlock(lefts, height, rights, width, bytes, counts.byteOffset);
      checkpoint();
    }
    return counts.slice(0, height * width);
  };
});
