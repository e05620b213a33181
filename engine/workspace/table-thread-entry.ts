// The entry of a thread that writes or reads one large table: see table-files.ts.
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { toErrorData } from '../errors.ts';
import { transferables } from '../run/transferables.ts';
import type { Column } from '../table/table.ts';
import { onThisThread, type TableOrder, type TableReply } from './table-files.ts';

async function obey({ path, write }: TableOrder, port: MessagePort): Promise<TableReply> {
  if (!write) return { table: await onThisThread.read(path) };
  const columns: Column[] = [];
  for await (const [column] of on(port, 'message')) if (columns.push(column) === write.width) break;
  await onThisThread.write({ rowCount: write.rowCount, columns }, path);
  return {};
}

const port = parentPort;
if (!port) throw new Error('This file runs only as a worker thread.');
void obey(workerData, port)
  .catch((error: unknown) => ({ error: toErrorData(error) }))
  .then((reply) => port.postMessage(reply, transferables(reply)));
