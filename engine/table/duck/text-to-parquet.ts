import type { RunContext } from '../../run/context.ts';
import { joinBlocks } from '../coded/coded-table.ts';
import { decodeTable } from '../coded/decode.ts';
import type { CsvLayout } from '../csv/layout.ts';
import { readBlocks } from '../csv/read-blocks.ts';
import type { ReadOptions } from '../read-options.ts';
import { streamOf } from '../table-stream.ts';
import { writeParquet } from './write-parquet.ts';

/** Imports files of delimited text, all with the columns of the first, as one table. */
export async function textToParquet(
  layouts: readonly CsvLayout[],
  options: ReadOptions,
  path: string,
  context: RunContext,
): Promise<void> {
  const blocks = [];
  for (const layout of layouts) blocks.push(...(await readBlocks(layout, context)));
  await writeParquet(streamOf(decodeTable(joinBlocks(layouts[0].names, blocks, options))), path, context);
}
