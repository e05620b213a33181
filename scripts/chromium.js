import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The program named in ADIT_CHROMIUM, or else the first Chromium on PATH. */
export function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.ADIT_CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error('No Chromium is on PATH. Install one, or name its program in ADIT_CHROMIUM.');
  return found;
}
