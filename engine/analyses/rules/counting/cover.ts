import type { Arena } from '../../../run/arena.ts';

/** In 32-bit words, as kernels/layout.as.ts lays a cover out. */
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

  /** Makes it stand for one item's rows without listing them. Only the pair counts can then answer for it. */
  standFor(place: number, size: number): void {
    this.head.set([0, size, place]);
  }
}
