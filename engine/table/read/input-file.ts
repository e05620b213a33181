import { InputError } from '../../errors.ts';
import { readHead } from '../file-head.ts';
import { isStandardInput, statsOf } from './inputs.ts';
import { isGzip, sniff, SNIFFED_BYTES, type Format } from './sniff.ts';
import type { Visit } from './visit.ts';

/** An input as a plain file that can be read from any place, and more than once. */
export interface InputFile {
  /** What the user calls it. */
  name: string;
  path: string;
  format: Format;
}

/** A preview of a compressed file needs no more of a format that is read from its start. */
const PREVIEW_BYTES = 40e6;
const READ_FROM_THE_END: readonly Format[] = ['parquet', 'arrow', 'excel'];

export async function openFile(input: string, visit: Visit): Promise<InputFile> {
  const name = isStandardInput(input) ? 'standard input' : input;
  const piped = isStandardInput(input) || statsOf(input)?.isFIFO();
  const path = piped ? await (await import('./unpack.ts')).savePipe(input, name, visit) : input;
  const formatOf = (head: Buffer): Format => visit.options.inputFormat ?? sniff(name, head);
  const head = readHead(path, SNIFFED_BYTES).bytes;
  if (!isGzip(head)) return { name, path, format: formatOf(head) };

  const { gunzip } = await import('./unpack.ts');
  const unpacked = await gunzip(path, name, visit, visit.isPreview ? PREVIEW_BYTES : Infinity);
  const inner = readHead(unpacked, SNIFFED_BYTES);
  if (isGzip(inner.bytes))
    throw new InputError(`${name} is compressed twice over. Unpack it once, and name the result.`);
  const format = formatOf(inner.bytes);
  const isCutShort = visit.isPreview && inner.size >= PREVIEW_BYTES && READ_FROM_THE_END.includes(format);
  return { name, path: isCutShort ? await gunzip(path, name, visit) : unpacked, format };
}
