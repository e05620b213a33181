import * as z from 'zod';
import { InputError } from '../../errors.ts';
import { option } from '../../options.ts';
import { randomFractions, shuffled } from '../../random.ts';
import { MOST_COLUMNS, MOST_ROWS } from '../../table/limits.ts';
import { counted } from '../../words.ts';
import type { SampleMaker } from '../contract.ts';

const CHUNK_BYTES = 1 << 20;

const options = z.strictObject({
  rows: option(z.int().min(1).max(MOST_ROWS).default(1000), { title: 'Rows', description: 'Rows', placeholder: 'N' }),
  columns: option(z.int().min(1).max(MOST_COLUMNS).default(20), {
    title: 'Columns',
    description: 'Columns',
    placeholder: 'N',
  }),
  rules: option(z.int().min(0).optional(), {
    title: 'Rules',
    description: 'Exact rules to plant, each on two columns of its own. By default, one for every four columns',
    placeholder: 'N',
  }),
  seed: option(z.int().min(0).default(1), {
    title: 'Seed',
    description: 'The same seed gives the same table',
    placeholder: 'N',
  }),
  header: option(z.boolean().default(true), { title: 'Header', description: 'Write the names c1, c2, … on line 1' }),
});

type Options = z.output<typeof options>;

export const binarySample: SampleMaker<typeof options> = {
  name: 'binary',
  description: 'A 0/1 table of independent columns, with exact rules planted in it',
  options,

  generate(options) {
    const { rows, columns, rules = Math.floor(columns / 4), seed } = options;
    if (2 * rules > columns) {
      throw new InputError(`--rules ${rules} needs ${2 * rules} columns. Raise --columns, or plant fewer rules.`);
    }
    const random = randomFractions(seed);
    const order = shuffled(columns, random);
    const planted = Array.from({ length: rules }, (_, at) => [order[2 * at], order[2 * at + 1]]);
    const sentences = planted.map(([condition, conclusion]) => `c${condition + 1}=1 → c${conclusion + 1}=1`);
    const made = `Generated ${counted(rows, 'row')} of ${counted(columns, 'column')} from seed ${seed}`;
    const message = rules > 0 ? `${made}, and planted: ${sentences.join(', ')}.` : `${made}.`;
    return { chunks: lines(options, planted, random), notes: [{ level: 'info', message }] };
  },
};

function* lines(
  { rows, columns, header }: Options,
  planted: number[][],
  random: () => number,
): Generator<string | Buffer> {
  if (header) yield `${Array.from({ length: columns }, (_, at) => `c${at + 1}`).join(',')}\n`;
  const densities = Array.from({ length: columns }, () => 0.1 + 0.5 * random());
  const zeros = `${'0,'.repeat(columns - 1)}0\n`;
  const rowsInChunk = Math.ceil(CHUNK_BYTES / zeros.length);
  for (let done = 0; done < rows; done += rowsInChunk) {
    const chunk = Buffer.alloc(Math.min(rowsInChunk, rows - done) * zeros.length, zeros);
    for (let line = 0; line < chunk.length; line += zeros.length) {
      for (let column = 0; column < columns; column++) chunk[line + 2 * column] |= Number(random() < densities[column]);
      for (const [condition, conclusion] of planted) chunk[line + 2 * conclusion] |= chunk[line + 2 * condition];
    }
    yield chunk;
  }
}
