// The entry of a worker thread. The build bundles every `*.task.ts` that this import can name.
import { parentPort } from 'node:worker_threads';
import { serveStages } from './serve-stages.ts';

// The build runs it once outside a thread, to keep its bytecode.
if (parentPort) serveStages(parentPort, async (name) => (await import(`../${name}.task.ts`)).default);
