import { EventEmitter } from 'node:events';
import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron';
import * as z from 'zod/mini';
import type { DesktopCommand } from '../engine/api/bridge.ts';
import { COMMAND, LISTENING } from './channels.ts';

/**
 * The workbench inside the window. It exists before the window does, since a file may be opened that early. It is `up`
 * when it listens for commands, and `down` when it is replaced, or has crashed, or has lost its engine.
 */
export class Page extends EventEmitter<{ up: []; down: [] }> {
  private window: BrowserWindow | undefined;
  private origin: string | undefined;
  private listening = false;
  private readonly waiting: DesktopCommand[] = [];

  attach(window: BrowserWindow): void {
    this.window = window;
    window.on('closed', () => (this.window = undefined));
    window.webContents.on('did-navigate', () => this.goDown());
    window.webContents.on('render-process-gone', () => this.goDown());
    window.webContents.ipc.on(LISTENING, (event) => {
      if (!this.isSenderOf(event)) return;
      this.listening = true;
      for (const command of this.waiting.splice(0)) this.send(command);
      this.emit('up');
    });
  }

  load(url: string): void {
    this.origin = new URL(url).origin;
    // A load fails when the engine dies, which is reported there. The error itself would show the token.
    this.window?.loadURL(url).catch(() => {});
  }

  /** The engine has gone, and another program may take its port. */
  disown(): void {
    this.origin = undefined;
    this.goDown();
  }

  /** A command waits until the page listens. */
  send(command: DesktopCommand): void {
    if (this.listening) this.window?.webContents.send(COMMAND, command);
    else this.waiting.push(command);
  }

  /** Answers the page's calls on a channel, if their arguments have the given form. */
  answer<Values extends unknown[]>(
    channel: string,
    form: z.ZodMiniType<Values>,
    respond: (...values: Values) => unknown,
  ): void {
    this.window?.webContents.ipc.handle(channel, (event, ...values) => {
      if (!this.isSenderOf(event)) throw new Error('Only the workbench may ask this of the shell.');
      const { data, error } = form.safeParse(values);
      if (error) throw new Error(`The shell refuses ${channel}: ${z.prettifyError(error)}`);
      return respond(...data);
    });
  }

  bringToFront(): void {
    if (this.window?.isMinimized()) this.window.restore();
    this.window?.focus();
  }

  isAt(url: string | undefined): boolean {
    return url !== undefined && URL.canParse(url) && new URL(url).origin === this.origin;
  }

  /** Only the top frame, showing the engine's own page, may ask anything of the shell. */
  private isSenderOf({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
    return senderFrame !== null && senderFrame.parent === null && this.isAt(senderFrame.origin);
  }

  private goDown(): void {
    this.listening = false;
    this.emit('down');
  }
}
