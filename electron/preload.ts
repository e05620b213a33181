// Runs in the sandbox, where only `electron` can be required. No Electron object may reach the page.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, DesktopCommand } from '../engine/api/bridge.ts';
import { CHOOSE_FILE, CHOOSE_SAVE_PATH, COMMAND, LISTENING } from './channels.ts';

const bridge: DesktopBridge = {
  chooseFile: () => ipcRenderer.invoke(CHOOSE_FILE),
  chooseSavePath: (suggestedName) => ipcRenderer.invoke(CHOOSE_SAVE_PATH, suggestedName),
  pathForFile: (file) => webUtils.getPathForFile(file),
  onCommand(listener) {
    const relay = (_event: unknown, command: DesktopCommand): void => listener(command);
    ipcRenderer.on(COMMAND, relay);
    ipcRenderer.send(LISTENING);
    return () => void ipcRenderer.removeListener(COMMAND, relay);
  },
};

contextBridge.exposeInMainWorld('adit', bridge);
