import { DataType, type Data } from 'apache-arrow';
import { ByteBuffer } from 'flatbuffers';

// Arrow's library believes every length in a file, so that one wrong byte could fill the memory or never end.

/** Makes the reader of Arrow's metadata refuse a list that is longer than the bytes that hold it. */
export function boundMetadata(): void {
  ByteBuffer.prototype.__vector_len = function (this: ByteBuffer, offset: number): number {
    const length = this.readInt32(offset + this.readInt32(offset));
    if (length < 0 || length > this.capacity()) throw new Error('its metadata has an impossible length');
    return length;
  };
}

/** Throws unless the buffers are long enough for the rows, at every depth. */
export function checkLengths(data: Data): void {
  const { length, stride, children, dictionary } = data;
  const type = data.type as DataType;
  const [offsets, values] = [data.valueOffsets, data.values] as (ArrayLike<number | bigint> | undefined)[];
  let fits = length >= 0;
  if (offsets) fits &&= length === 0 || Number(offsets[length]) <= (children[0] ?? values).length;
  else if (values) fits &&= values.length >= (DataType.isBool(type) ? length / 8 : length * stride);
  else fits &&= DataType.isUnion(type) || children.every((child) => child.length >= length * stride);
  if (!fits) throw new Error('a column is shorter than it says');
  for (const part of [...children, ...(dictionary?.data ?? [])]) checkLengths(part);
}

/** Throws unless the blocks of an LZ4 frame end where the frame does. */
export function checkLz4Frame(frame: Uint8Array): void {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const [hasBlockSums, hasSize] = [frame[4] & 0x10, frame[4] & 0x08];
  for (let at = hasSize ? 15 : 7, size = 1; size > 0; at += 4 + size + (hasBlockSums ? 4 : 0)) {
    if (at + 4 > frame.length) throw new Error('a compressed block runs past its buffer');
    size = view.getUint32(at, true) & 0x7fffffff;
  }
}
