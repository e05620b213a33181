import { IntList } from '../int-list.ts';
import type { Lists } from '../take.ts';

/** A run of baskets as a reader leaves it. Its codes are places in `texts`, where a text may stand twice. Plain data. */
export interface BasketBlock extends Lists {
  texts: string[];
  blankRows: number;
}

/** Gathers a block, field by field. */
export class BasketLines {
  private readonly codes = new IntList();
  private readonly offsets = new IntList();
  private blankRows = 0;

  constructor() {
    this.offsets.push(0);
  }

  add(code: number): void {
    this.codes.push(code);
  }

  endLine(): void {
    if (this.codes.length === this.offsets.values[this.offsets.length - 1]) this.blankRows++;
    else this.offsets.push(this.codes.length);
  }

  finish(texts: string[]): BasketBlock {
    return { texts, offsets: this.offsets.drain(), codes: this.codes.drain(), blankRows: this.blankRows };
  }
}
