import { appendFile, open, rm } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import type { RunContext } from '../../../run/context.ts';
import { fileError } from '../../file-errors.ts';
import type { Raw } from '../dialects/dialect.ts';

/** Takes all the batches now, and gives them again later. All but the first wait in a temporary file. */
export async function spool(batches: AsyncIterable<Raw[][]>, context: RunContext): Promise<AsyncIterable<Raw[][]>> {
  let first: Raw[][] | undefined;
  let path = '';
  const lengths: number[] = [];
  for await (const batch of batches) {
    if ((first ??= batch) === batch) continue;
    const bytes = serialize(batch);
    lengths.push(bytes.length);
    await appendFile((path ||= context.scratchFile()), bytes).catch((error: unknown) =>
      Promise.reject(fileError(error, 'write', path)),
    );
  }

  return (async function* () {
    if (first) yield first;
    if (!path) return;
    const file = await open(path);
    try {
      for (const length of lengths) yield deserialize((await file.read(Buffer.alloc(length))).buffer) as Raw[][];
    } finally {
      await file.close();
      await rm(path);
    }
  })();
}
