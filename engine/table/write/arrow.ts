import * as arrow from 'apache-arrow';
import type { TableStream } from '../table-stream.ts';
import { arrowSchema, toRecordBatch } from '../to-arrow.ts';

/** Holds what the writer has written until it is asked for. */
class Outbox extends arrow.AsyncByteQueue {
  readonly chunks: Uint8Array[] = [];

  override write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }
}

/** The IPC file form, which is also Feather 2. */
export async function* encodeArrow({ columns, batches }: TableStream): AsyncGenerator<Uint8Array> {
  const schema = arrowSchema(columns);
  const outbox = new Outbox();
  const writer = new arrow.RecordBatchFileWriter().reset(outbox, schema);
  for await (const batch of batches) {
    writer.write(toRecordBatch(batch, schema));
    yield Buffer.concat(outbox.chunks.splice(0));
  }
  writer.finish();
  yield Buffer.concat(outbox.chunks);
}
