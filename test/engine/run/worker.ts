import { parentPort } from 'node:worker_threads';
import { serveStages } from '../../../engine/run/serve-stages.ts';
import { tasks } from './tasks.ts';

serveStages(parentPort, async (name) => tasks[name]);
