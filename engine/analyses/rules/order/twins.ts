import { randomBits } from '../../../random.ts';
import { IntList } from '../../../table/int-list.ts';
import { lineCount, type Lines } from './lines.ts';
import type { Pace } from './pace.ts';

/** Lines that hold the same items, in chains. */
export interface Twins {
  /** The earliest line of each chain, ascending. */
  firsts: Int32Array;
  /** For each line, its next twin, or 0 if it has none. */
  next: Int32Array;
}

export function noTwins(count: number): Twins {
  return { firsts: new Int32Array(count).map((_, line) => line), next: new Int32Array(count) };
}

export async function findTwins(lines: Lines, pace: Pace): Promise<Twins> {
  const { offsets, codes, itemCount } = lines;
  const count = lineCount(lines);
  const salts = new Int32Array(itemCount).map(randomBits(1));
  const heldBy = new Int32Array(itemCount).fill(-1);
  const [hashes, next, firsts] = [new Int32Array(count), new Int32Array(count), new IntList()];
  // A hash table of the latest line of each chain.
  const latest = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const mask = latest.length - 1;

  function areTwins(line: number, other: number): boolean {
    const [start, end] = [offsets[other], offsets[other + 1]];
    if (hashes[other] !== hashes[line] || end - start !== offsets[line + 1] - offsets[line]) return false;
    for (let at = start; at < end; at++) if (heldBy[codes[at]] !== line) return false;
    return true;
  }

  await pace(count, (line) => {
    for (let at = offsets[line]; at < offsets[line + 1]; at++) {
      hashes[line] += salts[codes[at]];
      heldBy[codes[at]] = line;
    }
    let slot = hashes[line] & mask;
    while (latest[slot] >= 0 && !areTwins(line, latest[slot])) slot = (slot + 1) & mask;
    if (latest[slot] < 0) firsts.push(line);
    else next[latest[slot]] = line;
    latest[slot] = line;
  });
  return { firsts: firsts.drain(), next };
}
