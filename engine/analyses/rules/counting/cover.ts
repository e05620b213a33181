import type { Arena } from '../../../run/arena.ts';

/** In 32-bit words, as covers.as.ts lays a cover out. */
export const COVER_HEAD = 3;
export const COVER_ENTRY = 3;

/** The kernels write one entry ahead. */
export function coverLength(entries: number): number {
  return COVER_HEAD + COVER_ENTRY * (entries + 1);
}

/** Room for a set of rows, which the kernels fill. */
export class Cover {
  readonly address: number;
  private readonly head: Int32Array;

  constructor(arena: Arena, rowCount: number) {
    this.head = arena.int32(coverLength(Math.ceil(rowCount / 64)));
    this.address = this.head.byteOffset;
  }

  /** Its non-zero words, which is what a pass over it costs. */
  get words(): number {
    return this.head[0];
  }

  get size(): number {
    return this.head[1];
  }

  /** Makes it the set of all rows. */
  fill(rowCount: number): void {
    this.head.set([Math.ceil(rowCount / 64), rowCount, -1]);
    const firstBits = (bits: number): number => (bits >= 32 ? -1 : bits <= 0 ? 0 : -1 >>> (32 - bits));
    for (let row = 0, at = COVER_HEAD; row < rowCount; row += 64, at += COVER_ENTRY) {
      this.head[at] = firstBits(rowCount - row);
      this.head[at + 1] = firstBits(rowCount - row - 32);
      this.head[at + 2] = row / 8;
    }
  }
}
