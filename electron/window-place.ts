import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app, screen, type BrowserWindow, type Rectangle } from 'electron';
import * as z from 'zod/mini';
import { replaceFile } from './replace-file.ts';

const VERSION = 1;
const FIRST_SIZE = { width: 1280, height: 800 };
/** How much of the title bar must be on a screen for the window to be dragged. */
const GRIP = { width: 120, height: 32 };

const length = z.int32().check(z.positive());
const placeForm = z.object({
  version: z.literal(VERSION),
  bounds: z.object({ x: z.int32(), y: z.int32(), width: length, height: length }),
  maximized: z.boolean(),
});

/** Makes the window where it was last closed, and notes where it is closed this time. */
export function inLastPlace(create: (bounds: Rectangle) => BrowserWindow): BrowserWindow {
  const file = join(app.getPath('userData'), 'window.json');
  const stored = read(file);
  const { data: place } = placeForm.safeParse(stored);
  const window = create(place && canBeReached(place.bounds) ? place.bounds : centred(place?.bounds ?? FIRST_SIZE));
  if (place?.maximized) window.maximize();
  if (Number(stored?.version) > VERSION) return window;

  // A minimised window does not say whether it was maximised.
  let maximized = place?.maximized ?? false;
  window.on('maximize', () => (maximized = true));
  window.on('unmaximize', () => (maximized = false));
  window.on('close', () => {
    try {
      mkdirSync(dirname(file), { recursive: true });
      replaceFile(file, JSON.stringify({ version: VERSION, bounds: window.getNormalBounds(), maximized }));
    } catch (error) {
      // Not worth keeping the user from quitting.
      console.error(error);
    }
  });
  return window;
}

function read(file: string): { version?: unknown } | null {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return null;
  }
}

function canBeReached({ x, y, width }: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const across = Math.min(x + width, area.x + area.width) - Math.max(x, area.x);
    return across >= GRIP.width && y > area.y - GRIP.height / 2 && y + GRIP.height <= area.y + area.height;
  });
}

function centred(size: typeof FIRST_SIZE): Rectangle {
  const area = screen.getPrimaryDisplay().workArea;
  const [width, height] = [Math.min(size.width, area.width), Math.min(size.height, area.height)];
  const [x, y] = [area.x + (area.width - width) / 2, area.y + (area.height - height) / 2].map(Math.round);
  return { x, y, width, height };
}
