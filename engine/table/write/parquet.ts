import { createReadStream } from 'node:fs';
import { RunContext } from '../../run/context.ts';
import { InlineRunner } from '../../run/inline-runner.ts';
import { writeParquet } from '../duck/duck.ts';
import type { TableStream } from '../table-stream.ts';

/** DuckDB writes only to a file, so the bytes pass through a temporary one. */
export async function* encodeParquet(stream: TableStream): AsyncGenerator<Uint8Array> {
  const context = new RunContext(new InlineRunner());
  try {
    const path = context.scratchFile('.parquet');
    await writeParquet(stream, path, context);
    yield* createReadStream(path, { highWaterMark: 1 << 20 });
  } finally {
    await context.close();
  }
}
