/** What a broker sent of one partition. */
export interface Fetched {
  partition: number;
  /** The offset after its last record, committed or not. */
  end: number;
  /** The first offset of the oldest transaction that is still open, or else `end`. */
  committedEnd: number;
  /** The transactions among `bytes` that were aborted, each by its producer and its first offset. */
  aborted: { producer: bigint; first: number }[];
  /** Record batches. The last may be cut short. */
  bytes: Buffer;
}

/** The milliseconds for which the broker will not listen, under a quota. */
export const throttleTimeOf = (answer: Buffer): number => answer.readInt32BE(0);

/** Reads version 10 of the answer to a fetch, and leaves the records as they are. */
export function readFetchAnswer(answer: Buffer, errorOf: (code: number) => Error): Fetched[] {
  let at = 0;
  const skip = (bytes: number): number => (at += bytes) - bytes;
  const int32 = (): number => answer.readInt32BE(skip(4));
  const int64 = (): bigint => answer.readBigInt64BE(skip(8));
  const list = <Item>(item: () => Item): Item[] => Array.from({ length: Math.max(0, int32()) }, item);
  const checkCode = (): void => {
    const code = answer.readInt16BE(skip(2));
    if (code !== 0) throw errorOf(code);
  };

  const partition = (): Fetched => {
    const number = int32();
    checkCode();
    const [end, committedEnd] = [Number(int64()), Number(int64())];
    skip(8); // The first offset.
    const aborted = list(() => ({ producer: int64(), first: Number(int64()) }));
    const size = Math.max(0, int32());
    return { partition: number, end, committedEnd, aborted, bytes: answer.subarray(skip(size), at) };
  };

  skip(4); // The throttle time.
  checkCode();
  skip(4); // The session.
  return list(() => {
    skip(answer.readInt16BE(skip(2))); // The topic's name.
    return list(partition);
  }).flat();
}
