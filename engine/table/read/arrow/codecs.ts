import { compressionRegistry, CompressionType } from 'apache-arrow';
import { decompress as unzstd } from 'fzstd';
import { decompressFrame } from 'lz4js';
import { MOST_ARROW_BUFFER_BYTES } from '../limits.ts';
import { checkLz4Frame } from './soundness.ts';

/** Arrow's library leaves the two codecs of the format to its user. */
export function registerCodecs(): void {
  compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: unpackLz4 });
  compressionRegistry.set(CompressionType.ZSTD, {
    decode: (packed) => unzstd(packed, new Uint8Array(statedSize(packed))),
  });
}

function unpackLz4(packed: Uint8Array): Uint8Array {
  checkLz4Frame(packed);
  const unpacked = new Uint8Array(statedSize(packed));
  if (decompressFrame(packed, unpacked) === unpacked.length) return unpacked;
  throw new Error('a buffer unpacks to another size than it says');
}

/** The format puts a buffer's unpacked size in the 8 bytes before it. */
function statedSize({ buffer, byteOffset }: Uint8Array): number {
  const size = Number(new DataView(buffer).getBigUint64(byteOffset - 8, true));
  if (size <= MOST_ARROW_BUFFER_BYTES) return size;
  throw new Error(`a buffer unpacks to more than the limit of ${MOST_ARROW_BUFFER_BYTES / 1e9} GB`);
}
