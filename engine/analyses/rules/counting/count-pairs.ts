import { Arena } from '../../../run/arena.ts';
import type { RunContext } from '../../../run/context.ts';
import countTile, { sideOf, TILE_SIDE, type Tile } from './count-tile.task.ts';
import type { ItemStore } from './store.ts';

/** Beyond this the counts would take over 64 MB, and a search counts what it needs as it goes. */
const MOST_COLUMNS = 4096;
const PAIR_BYTES_A_MS = 3e7;
const TILES_A_THREAD = 12;
const SHORTEST_RANGE_BYTES = 1024;

/** The store with a count for each two bit columns, which answers every question about two common items. */
export async function withPairCounts(store: ItemStore, context: RunContext): Promise<ItemStore> {
  const { columnCount, columnBytes } = store;
  if (columnCount === 0 || columnCount > MOST_COLUMNS) return store;
  const pairs = new Arena(store.memory).int32(columnCount * columnCount);
  const tiles = planTiles(store, context.threads);
  const estimatedMs = ((columnCount * columnCount) / 2) * (columnBytes / PAIR_BYTES_A_MS);

  await context.each(
    { task: countTile, shared: store, partitions: tiles, label: 'Counting pairs', estimatedMs },
    (counts, at) => {
      const { left, right } = tiles[at];
      const width = sideOf(store, right);
      for (let from = 0, to = left * columnCount + right; from < counts.length; to += columnCount) {
        for (let column = 0; column < width; column++) pairs[to + column] += counts[from++];
      }
    },
  );
  for (let a = 0; a < columnCount; a++) {
    for (let b = 0; b < a; b++) pairs[a * columnCount + b] = pairs[b * columnCount + a];
  }
  return { ...store, pairs: pairs.byteOffset };
}

function planTiles({ columnCount, columnBytes }: ItemStore, threads: number): Tile[] {
  const sides = Math.ceil(columnCount / TILE_SIDE);
  const ranges = Math.ceil((TILES_A_THREAD * threads) / ((sides * (sides + 1)) / 2));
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
