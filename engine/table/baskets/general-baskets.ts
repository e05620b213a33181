import { detached } from '../coded/encode-rows.ts';
import { readRecords, type TextSource } from '../csv/records.ts';
import { BasketLines, type BasketBlock } from './basket-block.ts';

/** The baskets of any delimited text, by the general reader. */
export function* generalBaskets(source: TextSource): Generator<{ block: BasketBlock; fraction: number }> {
  for (const { records, fraction } of readRecords(source)) {
    const known = new Map<string, number>();
    const baskets = new BasketLines();
    for (const { cells } of records) {
      for (const text of cells) if (text !== '') baskets.add(known.get(text) ?? known.set(text, known.size).size - 1);
      baskets.endLine();
    }
    yield { block: baskets.finish(Array.from(known.keys(), detached)), fraction };
  }
}
