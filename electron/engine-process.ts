// The entry of the engine's utility process: the server that `adit serve` runs, with Electron's way to fork.
import { defaultWorkspace, startServer } from '../engine/api/server.ts';
import type { Launcher, LaunchEvents } from '../engine/pipeline/compare/launcher.ts';
import { TEMPORARY, type FromEngine, type ToEngine } from './engine-messages.ts';

const tell = (message: FromEngine): void => process.parentPort.postMessage(message);
const hear = (listener: (message: ToEngine) => void): void =>
  void process.parentPort.on('message', ({ data }) => listener(data));

function relayedLauncher(): Launcher {
  const running = new Map<number, LaunchEvents>();
  let launched = 0;
  hear((message) => {
    if (message.type === 'report') running.get(message.id)?.onReport(message.report);
    if (message.type === 'exit') {
      running.get(message.id)?.onExit(message.cause);
      running.delete(message.id);
    }
  });
  return (request, events) => {
    const id = ++launched;
    running.set(id, events);
    tell({ type: 'launch', id, request });
    return { kill: () => tell({ type: 'kill', id }) };
  };
}

async function serveUntilStopped(): Promise<void> {
  const stopped = new Promise<void>((resolve) => hear(({ type }) => type === 'stop' && resolve()));
  const workspace = process.argv.includes(TEMPORARY) ? undefined : defaultWorkspace();
  const server = await startServer({ workspace, launcher: relayedLauncher() }).catch((error: Error) =>
    tell({ type: 'refused', reason: error.message }),
  );
  if (server) tell({ type: 'ready', url: server.url });
  // After a refusal too, so that the exit cannot overtake the reason.
  await stopped;
  await server?.close();
}

serveUntilStopped().then(
  () => process.exit(0),
  (error: unknown) => {
    console.error(error);
    process.exit(1);
  },
);
