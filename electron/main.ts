// The entry of Electron's main process.
import { app, BrowserWindow, type Rectangle } from 'electron';
import { setupDialogs } from './dialogs.ts';
import { setupMenu } from './menu.ts';
import { setupOpenFiles } from './open-files.ts';
import { Page } from './page.ts';
import { keepRunning } from './recovery.ts';
import { setupSecurity } from './security.ts';
import { smokeTest } from './smoke-test.ts';
import { windowOptions } from './window-options.ts';
import { inLastPlace } from './window-place.ts';

const page = new Page();

function openWindow(bounds?: Rectangle): BrowserWindow {
  setupSecurity(page);
  const window = new BrowserWindow({ ...windowOptions(), ...bounds });
  page.attach(window);
  setupMenu(page);
  setupDialogs(window, page);
  return window;
}

if (process.argv.includes('--smoke-test')) {
  // Without a listener, closing the window would quit with status 0.
  app.on('window-all-closed', () => app.exit(1));
  void app.whenReady().then(() => {
    openWindow();
    return smokeTest(page);
  });
} else if (setupOpenFiles(page)) {
  app.on('window-all-closed', () => app.quit());
  void app.whenReady().then(() => keepRunning(inLastPlace(openWindow), page));
} else {
  app.quit();
}
