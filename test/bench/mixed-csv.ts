import { closeSync, openSync, renameSync, writeSync } from 'node:fs';
import { randomBits } from '../../engine/random.ts';
import { cachedInput } from './measure.ts';

const REGIONS = ['EU', 'NA', 'APAC', 'LATAM', 'Middle East'];
const WORDS = 'late early parcel crate damaged left at the door café returned twice signed by neighbour'.split(' ');

/** Generated orders: whole numbers, decimals, categories, free text with quotes, dates, truth values, missing cells. */
export function mixedCsv(megabytes) {
  return cachedInput(`mixed-${megabytes}mb.csv`, (path) => {
    const bits = randomBits(4);
    const below = (limit) => (bits() >>> 0) % limit;
    const days = Array.from({ length: 3000 }, (_, day) => new Date(1.5e12 + day * 864e5).toISOString().slice(0, 10));
    const two = (limit) => String(below(limit)).padStart(2, '0');
    const sometimes = (cell) => (below(20) === 0 ? '' : cell);
    const words = (count) => Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ');
    const note = () => (below(4) === 0 ? `"${words(2)}, ""${words(1)}"" ${words(3)}"` : words(3 + below(5)));
    let id = 0;
    const row = () => [
      ++id,
      below(2_000_000),
      sometimes(below(50)),
      (below(1_000_000) / 100).toFixed(2),
      sometimes(((below(2_000_000) - 1_000_000) / 1e4).toFixed(4)),
      REGIONS[below(REGIONS.length)],
      sometimes(`P-${below(5000)}`),
      sometimes(note()),
      sometimes(days[below(days.length)]),
      `${days[below(days.length)]} ${two(24)}:${two(60)}:${two(60)}`,
      sometimes(below(2) === 0),
    ];
    const file = openSync(`${path}.part`, 'w');
    let size = writeSync(file, 'id,customer,quantity,price,balance,region,product,note,shipped,ordered,paid\n');
    while (size < megabytes * 1e6) size += writeSync(file, Array.from({ length: 5000 }, () => `${row()}\n`).join(''));
    closeSync(file);
    renameSync(`${path}.part`, path);
  });
}
