import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture } from '../stored/study.ts';
import { opened, startShell, until } from './stand-in.ts';

const FIRST = { x: 320, y: 155, width: 1280, height: 800 };
const stored = (bounds, version = 1) => JSON.stringify({ version, bounds, maximized: false });

async function openedAfter(text) {
  const shell = startShell();
  const file = join(shell.app.getPath('userData'), 'window.json');
  mkdirSync(shell.app.getPath('userData'), { recursive: true });
  writeFileSync(file, text);
  await opened(shell);
  return { ...shell, file };
}

test('the window comes back where it was closed, and maximised if it was', async () => {
  const first = await opened();
  expect(first.window.options).toMatchObject(FIRST);
  expect(first.window.maximize).not.toHaveBeenCalled();
  const bounds = { x: 2000, y: 40, width: 2200, height: 1300 };
  first.window.getNormalBounds.mockReturnValue(bounds);
  first.window.emit('maximize');
  first.app.quit();
  await until(() => first.hasQuit);

  const { window } = await opened();
  expect(window.options).toMatchObject(bounds);
  expect(window.maximize).toHaveBeenCalled();
});

test('the file of format 1 gives its place', async () => {
  const { window } = await openedAfter(readFileSync(fixture('desktop', 'window.json')));
  expect(window.options).toMatchObject({ x: 140, y: 60, width: 1500, height: 900 });
  expect(window.maximize).toHaveBeenCalled();
});

test.each([
  ['on a screen that is gone', stored({ x: -3000, y: 0, width: 2500, height: 650 }), { x: 0, y: 230, width: 1920 }],
  ['with its title bar above the screen', stored({ ...FIRST, y: -400 }), FIRST],
  ['in a damaged file', '{"version": 1, "bou', FIRST],
])('a window %s opens in the middle of the main screen', async (_, text, bounds) => {
  expect((await openedAfter(text)).window.options).toMatchObject(bounds);
});

test('the file of a newer Adit is neither used nor changed', async () => {
  const text = stored({ ...FIRST, x: 5 }, 2);
  const { window, app, file } = await openedAfter(text);
  expect(window.options).toMatchObject(FIRST);
  app.quit();
  expect(readFileSync(file, 'utf8')).toBe(text);
});
