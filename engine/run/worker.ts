// The entry of a worker thread. The build bundles every `*.task.ts` that this import can name.
import { parentPort } from 'node:worker_threads';
import { serveStages } from './serve-stages.ts';

if (!parentPort) throw new Error('This file runs only as a worker thread.');
serveStages(parentPort, async (name) => (await import(`../${name}.task.ts`)).default);
