// Runs in the sandbox, where only `electron` can be required. No Electron object may reach the page.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, DesktopCommand } from '../engine/api/bridge.ts';
import { CHOOSE_FILE, CHOOSE_SAVE_PATH, COMMAND, LISTENING, SAVE_FILE, SAVE_PDF, SET_MENUS } from './channels.ts';

/** Electron puts the channel before the message of an error, which the page shows to the user. */
const ask = (channel: string, ...values: unknown[]): Promise<string | null> =>
  ipcRenderer.invoke(channel, ...values).catch(({ message }: Error) => {
    throw new Error(message.replace(/^Error invoking remote method '.*?': (Error: )?/, ''));
  });

const bridge: DesktopBridge = {
  // A refusal is a fault of the page's own, and shows in its console.
  setMenus: (menus) => void ask(SET_MENUS, menus),
  chooseFile: (choice) => ask(CHOOSE_FILE, choice),
  chooseSavePath: (suggestedName) => ask(CHOOSE_SAVE_PATH, suggestedName),
  saveFile: (suggestedName, bytes) => ask(SAVE_FILE, suggestedName, bytes),
  savePdf: (suggestedName, html) => ask(SAVE_PDF, suggestedName, html),
  pathForFile: (file) => webUtils.getPathForFile(file),
  onCommand(listener) {
    const relay = (_event: unknown, command: DesktopCommand): void => listener(command);
    ipcRenderer.on(COMMAND, relay);
    ipcRenderer.send(LISTENING);
    return () => void ipcRenderer.removeListener(COMMAND, relay);
  },
};

contextBridge.exposeInMainWorld('adit', bridge);
