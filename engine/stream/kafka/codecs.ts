import { gunzipSync } from 'node:zlib';
import { Decompress as Unzstd } from 'fzstd';
import { decompressBlock } from 'lz4js';
import { uncompress as unsnappy } from 'snappyjs';

const MOST_MEBIBYTES = 256;
const MOST_BYTES = MOST_MEBIBYTES << 20;

const XERIAL_MARK = Buffer.from('\x82SNAPPY\0', 'latin1');
const XERIAL_HEADER_BYTES = 16;
const LZ4_MARK = 0x184d2204;
const [LZ4_INDEPENDENT, LZ4_BLOCK_SUMS, LZ4_SIZE] = [0x20, 0x10, 0x08];

type Codec = (packed: Buffer, add: (part: Uint8Array) => void) => void;

const tooLarge = (): Error => new Error(`one batch of them is over ${MOST_MEBIBYTES} MiB`);

const gzip: Codec = (packed, add) => {
  try {
    add(gunzipSync(packed, { maxOutputLength: MOST_BYTES }));
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : error;
  }
};

/** Java's producer sends blocks in the framing of the xerial library, and most others one bare block. */
const snappy: Codec = (packed, add) => {
  if (!packed.subarray(0, XERIAL_MARK.length).equals(XERIAL_MARK)) return add(unsnappy(packed, MOST_BYTES));
  for (let at = XERIAL_HEADER_BYTES; at < packed.length;) {
    const size = packed.readUInt32BE(at);
    add(unsnappy(packed.subarray(at + 4, (at += 4 + size)), MOST_BYTES));
  }
};

/** lz4js's reader of frames misplaces the blocks' checksums. Kafka's blocks are independent of each other. */
const lz4: Codec = (packed, add) => {
  const flags = packed[4];
  if (packed.readUInt32LE(0) !== LZ4_MARK || !(flags & LZ4_INDEPENDENT)) throw new Error("they are not Kafka's LZ4");
  const room = Buffer.allocUnsafe(1 << (8 + 2 * ((packed[5] >> 4) & 7)));
  for (let at = flags & LZ4_SIZE ? 15 : 7, head; (head = packed.readInt32LE(at)) !== 0;) {
    const block = packed.subarray(at + 4, at + 4 + (head & 0x7fffffff));
    add(head < 0 ? block : Buffer.copyBytesFrom(room, 0, decompressBlock(block, room, 0, block.length, 0)));
    at += 4 + block.length + (flags & LZ4_BLOCK_SUMS ? 4 : 0);
  }
};

const zstd: Codec = (packed, add) => new Unzstd(add).push(packed, true);

/** The records of a batch, by the number that its header gives the codec. */
export function decompress(number: number, packed: Buffer): Buffer {
  if (number === 0) return packed;
  const codec = [gzip, snappy, lz4, zstd].at(number - 1);
  if (!codec) throw new Error(`they are compressed in an unknown way (${number})`);
  const parts: Uint8Array[] = [];
  let bytes = 0;
  codec(packed, (part) => {
    if ((bytes += part.length) > MOST_BYTES) throw tooLarge();
    parts.push(part);
  });
  return Buffer.concat(parts);
}
