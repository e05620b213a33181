import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { addAbortSignal, pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CancelledError, InputError } from '../../errors.ts';
import { grouped } from '../../words.ts';
import { fileError } from '../file-errors.ts';
import { isStandardInput, statsOf } from './inputs.ts';
import { BYTES_AT_ANY_RATIO, MOST_PACKING_RATIO, MOST_UNPACKED_BYTES } from './limits.ts';
import type { Visit } from './visit.ts';

const CHUNK_BYTES = 1 << 20;

/** Copies a pipe to a temporary file, so that all threads can read it. */
export async function savePipe(input: string, name: string, visit: Visit): Promise<string> {
  if (isStandardInput(input) && process.stdin.isTTY) {
    throw new InputError('Standard input is the keyboard. Pipe the data in, or name a file.');
  }
  const source = isStandardInput(input) ? process.stdin : createReadStream(input, { highWaterMark: CHUNK_BYTES });
  return save(source, name, visit, () => Promise.resolve(true));
}

/** Unpacks to a temporary file, and stops early once there are `enough` bytes. */
export async function gunzip(path: string, name: string, visit: Visit, enough = Infinity): Promise<string> {
  const size = statsOf(path)?.size ?? 1;
  const unpacker = createGunzip({ chunkSize: CHUNK_BYTES });
  // An error of either stream reaches whoever reads the last.
  pipeline(createReadStream(path, { highWaterMark: CHUNK_BYTES }), unpacker, () => undefined);
  try {
    return await save(unpacker, name, visit, async (bytes) => {
      if (bytes > BYTES_AT_ANY_RATIO && bytes > MOST_PACKING_RATIO * unpacker.bytesWritten) {
        throw new InputError(
          `${name} unpacks to more than the limit of ${MOST_PACKING_RATIO} times its size. If you trust it, unpack it first.`,
        );
      }
      await visit.context.progress('Unpacking', unpacker.bytesWritten / size);
      return bytes < enough;
    });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!code.startsWith('Z_')) throw error;
    const cause = code === 'Z_BUF_ERROR' ? 'is cut short' : `is damaged (${message})`;
    throw new InputError(`${name}: the gzip data ${cause}. Copy or download it again.`);
  }
}

async function save(
  source: Readable,
  name: string,
  visit: Visit,
  wantsMore: (bytes: number) => Promise<boolean>,
): Promise<string> {
  const { signal } = visit.context;
  async function* chunks(): AsyncGenerator<Buffer> {
    let bytes = 0;
    try {
      for await (const chunk of (signal ? addAbortSignal(signal, source) : source) as AsyncIterable<Buffer>) {
        yield chunk;
        if ((bytes += chunk.length) > MOST_UNPACKED_BYTES) {
          const limit = grouped(MOST_UNPACKED_BYTES / 1e9);
          throw new InputError(
            `${name} holds more than the limit of ${limit} GB. Save it as a plain file, and name that.`,
          );
        }
        if (!(await wantsMore(bytes))) return;
      }
    } catch (error) {
      throw signal?.aborted ? new CancelledError() : fileError(error, 'read', name);
    }
  }
  const path = visit.standIn(name);
  await writeFile(path, chunks());
  return path;
}
