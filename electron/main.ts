// The entry of Electron's main process.
import { app, BrowserWindow } from 'electron';
import { setupDialogs } from './dialogs.ts';
import { setupEngine } from './engine.ts';
import { setupMenu } from './menu.ts';
import { setupOpenFiles } from './open-files.ts';
import { Page } from './page.ts';
import { setupSecurity } from './security.ts';
import { windowOptions } from './window-options.ts';

const page = new Page();

if (setupOpenFiles(page)) {
  app.on('window-all-closed', () => app.quit());
  void app.whenReady().then(() => {
    setupSecurity();
    const window = new BrowserWindow(windowOptions());
    page.attach(window);
    setupMenu(page);
    setupDialogs(window, page);
    setupEngine(window, page);
  });
} else {
  app.quit();
}
