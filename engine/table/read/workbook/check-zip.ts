import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError } from '../../../errors.ts';
import { grouped } from '../../../words.ts';
import { MOST_WORKBOOK_BYTES } from '../limits.ts';

const WORKBOOK_PART = /^(xl[\\/]|content\.xml$)/i;

/** The parts of a workbook in memory. One that is opened is held to its stated size. */
export async function unzip(
  bytes: Buffer,
): Promise<{ entries: yauzl.Entry[]; open: (entry: yauzl.Entry) => Promise<Readable> }> {
  const zip = await promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(bytes, {
    validateEntrySizes: true,
  });
  const entries: yauzl.Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on('entry', (entry: yauzl.Entry) => entries.push(entry));
    zip.on('end', resolve).on('error', reject);
  });
  return { entries, open: promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip)) };
}

/**
 * SheetJS unpacks all of a workbook into memory and checks nothing. So the stated sizes are added up first, and then
 * each part is streamed to see that it has its stated size and checksum.
 */
export async function checkZip(name: string, bytes: Buffer): Promise<void> {
  const { entries, open } = await unzip(bytes);
  if (!entries.some(({ fileName }) => WORKBOOK_PART.test(fileName))) {
    throw new InputError(`${name} is a zip archive, but no workbook. Unpack it, and name the files in it.`);
  }
  checkSize(
    name,
    entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
  );
  for (const entry of entries) {
    let checksum = 0;
    for await (const chunk of await open(entry)) checksum = crc32(chunk as Buffer, checksum);
    if (checksum !== entry.crc32) throw new Error(`${entry.fileName} fails its checksum`);
  }
}

export function checkSize(name: string, bytes: number): void {
  if (bytes <= MOST_WORKBOOK_BYTES) return;
  const [size, limit] = [bytes, MOST_WORKBOOK_BYTES].map((bytes) => grouped(Math.ceil(bytes / 1e6)));
  throw new InputError(`${name} is ${size} MB unpacked, more than the limit of ${limit} MB. Save the sheet as CSV.`);
}
