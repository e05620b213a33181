import { nativeTheme, type BrowserWindowConstructorOptions } from 'electron';
import { bundle } from './bundles.ts';

export function windowOptions(): BrowserWindowConstructorOptions {
  return {
    title: 'Adit',
    minWidth: 900,
    minHeight: 560,
    // Seen until the engine is up.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17191c' : '#ffffff',
    webPreferences: {
      preload: bundle('preload'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  };
}
