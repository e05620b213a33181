// Runs in the sandbox, where only `electron` can be required. No Electron object may reach the page.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, DesktopCommand } from '../engine/api/bridge.ts';
import { CHOOSE_FILE, CHOOSE_SAVE_PATH, COMMAND, LISTENING, SAVE_FILE, SAVE_PDF, SET_MENUS } from './channels.ts';

const bridge: DesktopBridge = {
  chooseFile: () => ipcRenderer.invoke(CHOOSE_FILE),
  chooseSavePath: (suggestedName) => ipcRenderer.invoke(CHOOSE_SAVE_PATH, suggestedName),
  saveFile: (suggestedName, bytes) => ipcRenderer.invoke(SAVE_FILE, suggestedName, bytes),
  savePdf: (suggestedName, html) => ipcRenderer.invoke(SAVE_PDF, suggestedName, html),
  setMenus: (menus) => ipcRenderer.send(SET_MENUS, menus),
  pathForFile: (file) => webUtils.getPathForFile(file),
  onCommand(listener) {
    const relay = (_event: unknown, command: DesktopCommand): void => listener(command);
    ipcRenderer.on(COMMAND, relay);
    ipcRenderer.send(LISTENING);
    return () => void ipcRenderer.removeListener(COMMAND, relay);
  },
};

contextBridge.exposeInMainWorld('adit', bridge);
