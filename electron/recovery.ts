import { app, dialog, type BrowserWindow } from 'electron';
import { startEngine, type Engine } from './engine.ts';
import type { Page } from './page.ts';

/** Starts the engine and shows its page. If either dies, the window stays, says so, and gets a new one. */
export function keepRunning(window: BrowserWindow, page: Page): void {
  let engine: Engine | undefined;

  // A restart waits for the answer, so that what dies at once does not spin.
  async function offer(message: string, detail: string, button: string, recover: () => unknown): Promise<void> {
    const buttons = [button, 'Quit'];
    const { response } = await dialog.showMessageBox(window, { type: 'error', message, detail, buttons, cancelId: 0 });
    if (response === 1) app.quit();
    else if (!window.isDestroyed()) recover();
  }

  async function run(): Promise<void> {
    engine = startEngine((url) => page.load(url));
    const { code, refusal } = await engine.ended;
    engine = undefined;
    if (window.isDestroyed()) return app.quit();
    page.disown();
    if (refusal !== undefined) return offer('Adit cannot open its workspace.', refusal, 'Try Again', run);
    const detail =
      `It ended with exit code ${code}, perhaps for lack of memory. ` +
      'Your files are unchanged, and so is the workspace. A run that was not yet saved has to be run again.';
    return offer("Adit's engine stopped.", detail, 'Restart the Engine', run);
  }

  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const detail = `The cause given is "${reason}". Your work is in the engine, and running jobs carry on.`;
    void offer("Adit's window stopped.", detail, 'Reload', () => window.webContents.reload());
  });
  // The engine's exit then finishes the quit.
  app.on('will-quit', (event) => {
    if (!engine) return;
    event.preventDefault();
    engine.stop();
  });
  void run();
}
