/** What the shell's menus, and files opened from the desktop, ask of the page. */
export type DesktopCommand =
  | { id: 'open' | 'open-pipeline' | 'export-csv' | 'export-json' | 'run' | 'compare' | 'sample' }
  | { id: 'open-path'; path: string };

/** `window.adit`, exposed by the shell's preload. Absent in a browser, where the page draws its own menu bar. */
export interface DesktopBridge {
  /** Null when the user cancels. */
  chooseFile(): Promise<string | null>;
  chooseSavePath(suggestedName: string): Promise<string | null>;
  /** Empty for a file that is not on disk. */
  pathForFile(file: File): string;
  /** Returns a function that stops listening. */
  onCommand(listener: (command: DesktopCommand) => void): () => void;
}
