/** A menu item that was chosen, by its id, or a file that was opened from the desktop. */
export type DesktopCommand = { id: string } | { id: 'open-path'; path: string };

/** `accelerator` and `role` are Electron's. An item with `checked` is drawn with a tick, or room for one. */
export type MenuItem =
  | { id: string; label: string; accelerator?: string; enabled: boolean; checked?: boolean }
  | Menu
  | { role: string }
  | 'separator';

export interface Menu {
  label: string;
  items: MenuItem[];
}

export interface FileChoice {
  folder?: boolean;
  /** Extensions have no dot. */
  filters?: { name: string; extensions: string[] }[];
}

/**
 * `window.adit`, exposed by the shell's preload. Absent in a browser, where the page draws its own menu bar. A dialog
 * gives the chosen path, or null when the user cancels.
 */
export interface DesktopBridge {
  setMenus(menus: Menu[]): void;
  /** Returns a function that stops listening. */
  onCommand(listener: (command: DesktopCommand) => void): () => void;
  chooseFile(choice?: FileChoice): Promise<string | null>;
  chooseSavePath(suggestedName: string): Promise<string | null>;
  saveFile(suggestedName: string, bytes: Uint8Array): Promise<string | null>;
  savePdf(suggestedName: string, html: string): Promise<string | null>;
  /** Empty for a file that is not on disk. */
  pathForFile(file: File): string;
}
