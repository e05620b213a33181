import { detached } from '../coded/encode-rows.ts';
import { readRecords, type TextSource } from '../csv/records.ts';
import { BasketLines, type BasketBlock } from './basket-block.ts';

/** The baskets of any delimited text, by the general reader. */
export function* generalBaskets(source: TextSource): Generator<{ block: BasketBlock; fraction: number }> {
  for (const { records, fraction } of readRecords(source)) {
    yield { block: encodeBaskets(records.map(({ cells }) => cells)), fraction };
  }
}

export function encodeBaskets(rows: readonly (readonly string[])[]): BasketBlock {
  const known = new Map<string, number>();
  const baskets = new BasketLines();
  for (const cells of rows) {
    for (const text of cells) if (text !== '') baskets.add(known.get(text) ?? known.set(text, known.size).size - 1);
    baskets.endLine();
  }
  return baskets.finish(Array.from(known.keys(), detached));
}
