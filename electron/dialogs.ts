import { basename, extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { CHOOSE_FILE, CHOOSE_SAVE_PATH } from './channels.ts';
import type { Page } from './page.ts';

export function setupDialogs(window: BrowserWindow, page: Page): void {
  const answer = (channel: string, ask: (argument: unknown) => Promise<string | null>): void =>
    window.webContents.ipc.handle(channel, (event, argument) => {
      if (!page.isSenderOf(event)) throw new Error('Only the workbench may open a dialog.');
      return ask(argument);
    });

  answer(CHOOSE_FILE, async () => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      properties: ['openFile'],
      filters: [
        { name: 'Tables', extensions: ['csv', 'tsv', 'txt', 'dat'] },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    return canceled ? null : filePaths[0];
  });

  answer(CHOOSE_SAVE_PATH, async (suggestedName) => {
    // The page suggests a name; only the user picks a folder.
    const name = basename(String(suggestedName));
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: name,
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? null : filePath;
  });
}
