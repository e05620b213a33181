import { bundle } from './bundles.ts';
import { forkChild } from './child.ts';
import type { FromEngine, ToEngine } from './engine-messages.ts';
import { Trials } from './trials.ts';

const STOP_WITHIN_MS = 30_000;

export interface Engine {
  /** With its exit code, and the reason if it refused to start. */
  ended: Promise<{ code: number; refusal?: string }>;
  /** Gives it time to finish its saves. */
  stop(): void;
}

export function startEngine(onReady: (url: string) => void, args?: string[]): Engine {
  let refusal: string | undefined;
  let deadline: NodeJS.Timeout | undefined;
  let onExit = (_code: number): void => {};
  const exited = new Promise<number>((resolve) => (onExit = resolve));
  const child = forkChild<FromEngine, ToEngine>(bundle('engine'), 'Adit engine', { onMessage, onExit }, args);
  const trials = new Trials(child.send);

  function onMessage(message: FromEngine): void {
    if (message.type === 'ready') return onReady(message.url);
    if (message.type !== 'refused') return trials.obey(message);
    refusal = message.reason;
    stop();
  }

  function stop(): void {
    child.send({ type: 'stop' });
    deadline ??= setTimeout(child.kill, STOP_WITHIN_MS);
  }

  const ended = exited.then((code) => {
    clearTimeout(deadline);
    trials.killAll();
    return { code, refusal };
  });
  return { ended, stop };
}
