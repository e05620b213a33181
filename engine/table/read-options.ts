import * as z from 'zod';
import { option } from '../options.ts';

const group = 'Reading';

/** Overrides of what the reader detects. Every analysis that reads tables includes these. */
export const readOptions = z.strictObject({
  as: option(z.enum(['table', 'baskets', 'pairs']).optional(), {
    group,
    title: 'Form',
    description: 'A table, one basket of items a line, or (basket, item) lines. By default it is detected',
  }),
  basketColumn: option(z.string().min(1).optional(), {
    group,
    title: 'Basket column',
    description: 'For pairs, the column that names the basket',
    placeholder: 'COLUMN',
    choicesFrom: 'columns',
  }),
  itemColumn: option(z.string().min(1).optional(), {
    group,
    title: 'Item column',
    description: 'For pairs, the column that names the item',
    placeholder: 'COLUMN',
    choicesFrom: 'columns',
  }),
  header: option(z.boolean().optional(), {
    group,
    title: 'Header',
    description: 'Whether the first line names the columns',
  }),
  separator: option(z.string().min(1).optional(), {
    group,
    title: 'Separator',
    description: 'The character between cells, or "tab" or "space"',
    placeholder: 'CHAR',
  }),
  encoding: option(z.string().min(1).optional(), {
    group,
    title: 'Encoding',
    description: 'The encoding of the text, such as utf-8, utf-16le or windows-1250',
    placeholder: 'NAME',
  }),
  missing: option(z.array(z.string()).optional(), {
    group,
    title: 'Missing values',
    description:
      'Markers of a missing value besides the empty cell; --missing= for none. ' +
      'By default ?, and NA, N/A, NaN and null among numbers, dates and truth values',
    placeholder: 'LIST',
  }),
});

export type ReadOptions = z.output<typeof readOptions>;

/** Something that the reader decided by itself, and the option that overrides it. */
export interface Guess {
  option: keyof ReadOptions;
  value: unknown;
  description: string;
  /** The file could well be read another way. */
  doubtful?: boolean;
  /** What to do if it is wrong, where the option's name does not say enough. */
  instead?: string;
}
