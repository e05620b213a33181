import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron';
import type { DesktopCommand } from '../engine/api/bridge.ts';
import { COMMAND, LISTENING } from './channels.ts';

/** The workbench inside the window. It exists before the window does, since a file may be opened that early. */
export class Page {
  private window: BrowserWindow | undefined;
  private origin: string | undefined;
  private listening = false;
  private readonly waiting: DesktopCommand[] = [];

  attach(window: BrowserWindow): void {
    this.window = window;
    window.on('closed', () => (this.window = undefined));
    window.webContents.on('did-navigate', () => (this.listening = false));
    window.webContents.ipc.on(LISTENING, (event) => {
      if (!this.isSenderOf(event)) return;
      this.listening = true;
      for (const command of this.waiting.splice(0)) this.send(command);
    });
  }

  load(url: string): void {
    this.origin = new URL(url).origin;
    // A load fails when the engine dies, which is reported there. The error itself would show the token.
    this.window?.loadURL(url).catch(() => {});
  }

  /** A command waits until the page listens. */
  send(command: DesktopCommand): void {
    if (this.listening) this.window?.webContents.send(COMMAND, command);
    else this.waiting.push(command);
  }

  bringToFront(): void {
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.focus();
  }

  /** Only the top frame, showing the engine's own page, may ask anything of the shell. */
  isSenderOf({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return senderFrame !== null && senderFrame.parent === null && senderFrame.origin === this.origin;
  }
}
