import { compressionRegistry, CompressionType } from 'apache-arrow';
import { decompress as unzstd } from 'fzstd';
import { decompress as unlz4 } from 'lz4js';
import { MOST_ARROW_BUFFER_BYTES } from '../limits.ts';

/** Arrow's library leaves the two codecs of the format to its user. */
export function registerCodecs(): void {
  compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: (packed) => unlz4(packed, statedSize(packed)) });
  compressionRegistry.set(CompressionType.ZSTD, {
    decode: (packed) => unzstd(packed, new Uint8Array(statedSize(packed))),
  });
}

/** The format puts a buffer's unpacked size in the 8 bytes before it. */
function statedSize({ buffer, byteOffset }: Uint8Array): number {
  const size = Number(new DataView(buffer).getBigUint64(byteOffset - 8, true));
  if (size <= MOST_ARROW_BUFFER_BYTES) return size;
  throw new Error(`a buffer unpacks to more than the limit of ${MOST_ARROW_BUFFER_BYTES / 1e9} GB`);
}
