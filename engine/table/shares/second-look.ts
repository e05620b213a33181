// What one machine warns of by all rows, gathered from shares in bounded size: strays, lossy numbers, a row of totals.
import { bitsAsCodes, type Block } from '../coded/block.ts';
import type { Tally } from '../coded/coded-table.ts';
import { isNumeric } from '../coded/footer.ts';
import type { Interpretation } from '../values/interpret.ts';
import { isMeasurement, MAY_LOSE } from '../values/number-losses.ts';

const MOST_KINDS = 60;
const [TEXTS_OF_A_KIND, SUSPECTS_OF_A_KIND] = [5, 20];

/** Of one column. Plain data. */
export interface Look {
  /** The first few texts of each kind, with their counts of rows. */
  texts: Map<string, number>;
  /** In the last row, if there is a row. */
  last?: string;
  /** These two need the look before: the rows that hold its `last`, and for numbers their sum. */
  likeLast: number;
  sum: number;
}

/** `read` is of the tally's texts, followed by the `last` of the look before. */
export function lookAt(
  { texts, textCounts }: Tally,
  last: string | undefined,
  before?: Look,
  read?: Pick<Interpretation, 'type' | 'spellings'>,
): Look {
  const look = {
    texts: fewOf(
      texts.map((text, at) => [text, textCounts[at]]),
      before,
    ),
    last,
    likeLast: 0,
    sum: 0,
  };
  read?.spellings.slice(0, texts.length).forEach((value, at) => {
    if (value === read.spellings[texts.length]) look.likeLast += textCounts[at];
    if (isNumeric(read)) look.sum += Number(value) * textCounts[at];
  });
  return look;
}

export function joinLooks(looks: readonly Look[], before?: Look): Look {
  return {
    texts: fewOf(
      looks.flatMap(({ texts }) => [...texts]),
      before,
    ),
    last: looks.findLast(({ last }) => last !== undefined)?.last,
    likeLast: looks.reduce((rows, { likeLast }) => rows + likeLast, 0),
    sum: looks.reduce((total, { sum }) => total + sum, 0),
  };
}

export function lastText(blocks: readonly Block[], column: number): string | undefined {
  const block = blocks.findLast(({ rows }) => rows > 0);
  if (block?.kind !== 'codes') return block && String(bitsAsCodes(block, column)[block.rows - 1]);
  const { texts, codes } = block.columns[column];
  return texts[codes[block.rows - 1]];
}

/** 1.1 is worth keeping only once a 1.10 is known, which may lie in another share. */
function fewOf(counted: readonly [string, number][], before?: Look): Look['texts'] {
  const padded = new Set([...(before?.texts.keys() ?? [])].filter(MAY_LOSE.zeros).map(Number));
  const suspicions = Object.values(MAY_LOSE);
  const kept = new Map<string, number>();
  const taken = new Map<string, number>();
  function hasRoomFor(text: string): boolean {
    const suspicion = suspicions.findIndex((mayLose) => mayLose(text));
    const kind = `${suspicion} ${isMeasurement(text)} ${text.replace(/\d+/g, '0')}`;
    const count = taken.get(kind) ?? 0;
    if (count === 0 && taken.size >= MOST_KINDS) return false;
    taken.set(kind, count + 1);
    return count < (suspicion < 0 ? TEXTS_OF_A_KIND : SUSPECTS_OF_A_KIND);
  }
  for (const [text, rows] of counted) {
    if (kept.has(text) || hasRoomFor(text) || padded.has(Number(text))) kept.set(text, (kept.get(text) ?? 0) + rows);
  }
  return kept;
}
