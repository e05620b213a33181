import { Arena } from '../../../run/arena.ts';
import type { RunContext } from '../../../run/context.ts';
import countTile, { sideOf, TILE_SIDE, type PairKernels, type Tile } from './count-tile.task.ts';
import type { ItemStore } from './store.ts';

/** Beyond this the counts would take over 64 MB, and a search counts what it needs as it goes. */
const MOST_COLUMNS = 4096;
const PAIR_BYTES_A_MS = 3e7;
const TILES_A_THREAD = 16;
const SHORTEST_RANGE_BYTES = 1024;

/** The store with a count for each two bit columns, which answers every question about two common items. */
export async function withPairCounts(store: ItemStore, context: RunContext): Promise<ItemStore> {
  const { columnCount, columnBytes } = store;
  if (columnCount === 0 || columnCount > MOST_COLUMNS) return store;
  const arena = new Arena(store.memory);
  const { addTile } = arena.kernels<PairKernels>('pairs');
  const pairs = arena.allocate(4 * columnCount * columnCount);
  const staging = arena.int32(sideOf(store, 0) ** 2);
  const estimatedMs = ((columnCount * columnCount) / 2) * (columnBytes / PAIR_BYTES_A_MS);
  const partitions = planTiles(store, Math.min(TILES_A_THREAD * context.threads, Math.ceil(estimatedMs)));

  const stage = { task: countTile, shared: store, partitions, label: 'Counting pairs', estimatedMs };
  await context.each(stage, (counts, at) => {
    const { left, right } = partitions[at];
    staging.set(counts);
    addTile(staging.byteOffset, left, sideOf(store, left), right, sideOf(store, right), pairs, columnCount);
  });
  return { ...store, pairs };
}

function planTiles({ columnCount, columnBytes }: ItemStore, wanted: number): Tile[] {
  const sides = Math.ceil(columnCount / TILE_SIDE);
  const ranges = Math.ceil(wanted / ((sides * (sides + 1)) / 2));
  const rangeBytes = SHORTEST_RANGE_BYTES * Math.ceil(columnBytes / ranges / SHORTEST_RANGE_BYTES);
  const tiles: Tile[] = [];
  for (let left = 0; left < columnCount; left += TILE_SIDE) {
    for (let right = left; right < columnCount; right += TILE_SIDE) {
      for (let start = 0; start < columnBytes; start += rangeBytes) {
        tiles.push({ left, right, start, end: Math.min(columnBytes, start + rangeBytes) });
      }
    }
  }
  return tiles;
}
