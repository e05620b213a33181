import { app, dialog, type BrowserWindow } from 'electron';
import { bundle } from './bundles.ts';
import { forkChild, type Child } from './child.ts';
import type { FromEngine, ToEngine } from './engine-messages.ts';
import type { Page } from './page.ts';
import { Trials } from './trials.ts';

const STOP_WITHIN_MS = 30_000;

/** Starts the engine and shows its page. If it dies, the window stays, and a new engine takes over. */
export function setupEngine(window: BrowserWindow, page: Page): void {
  let engine: Child<ToEngine> | undefined;

  function start(): void {
    const trials = new Trials((message) => started.send(message));
    const started: Child<ToEngine> = forkChild(bundle('engine'), 'Adit engine', {
      onMessage: (message: FromEngine) => (message.type === 'ready' ? page.load(message.url) : trials.obey(message)),
      onExit(code) {
        engine = undefined;
        trials.killAll();
        if (window.isDestroyed()) app.quit();
        else void reportDeath(code);
      },
    });
    engine = started;
  }

  // The restart waits for the answer, so that an engine that dies at once does not spin.
  async function reportDeath(code: number): Promise<void> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: "Adit's engine stopped.",
      detail:
        `It ended with exit code ${code}, perhaps for lack of memory. ` +
        'Your files are unchanged, and so is the workspace. A run that was not yet saved has to be run again.',
      buttons: ['Restart the Engine', 'Quit'],
      cancelId: 0,
    });
    if (response === 1) app.quit();
    else if (!window.isDestroyed()) start();
  }

  // The engine gets time to finish its saves; its exit then finishes the quit.
  app.on('will-quit', (event) => {
    if (!engine) return;
    event.preventDefault();
    engine.send({ type: 'stop' });
    setTimeout(() => engine?.kill(), STOP_WITHIN_MS);
  });
  start();
}
