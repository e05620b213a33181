// The real page in Chromium, joined to the real shell and its engine. Only Electron between them is a stand-in.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { choose, opened, preload, startShell, until } from '../electron/stand-in.ts';
import { scratchFolder } from '../support/files.ts';
import { gridRows, test } from './workbench.ts';

const scratch = scratchFolder();
const itemsOf = (menu) => menu.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : item));

async function pageIn({ window }, browser, errors) {
  const page = await browser.newPage();
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  await page.exposeFunction('callShell', (name, values) => {
    const adit = preload(window);
    if (name !== 'onCommand') return adit[name](...values);
    adit.onCommand((command) => page.evaluate((command) => globalThis.hearShell(command), command));
  });
  await page.addInitScript(() => {
    const call = (name) => [name, (...values) => globalThis.callShell(name, values)];
    globalThis.adit = {
      ...Object.fromEntries(['setMenus', 'chooseFile', 'chooseSavePath'].map(call)),
      onCommand(listener) {
        if (!globalThis.hearShell) globalThis.callShell('onCommand');
        globalThis.hearShell = listener;
        return () => {};
      },
    };
  });
  await page.goto(window.urls[0]);
  return page;
}

test('a file opened from the desktop is mined and exported through the native menus', async ({ browser, errors }) => {
  const shell = await opened(startShell({ argv: [scratch.write('a,b\nx,y\nx,y\nz,w\n', 'R&D.csv')] }));
  const page = await pageIn(shell, browser, errors);
  const enabled = (label) => until(() => itemsOf(shell.menu).find((item) => item.enabled && label.test(item.label)));

  await enabled(/R&&D/);
  expect(await page.getByRole('menubar').count()).toBe(0);
  choose(await enabled(/^Run$/));
  await gridRows(page, 'Rules');
  shell.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: scratch.path('rules.csv') });
  choose(await enabled(/CSV/));
  await expect.poll(() => readFileSync(scratch.path('rules.csv'), 'utf8'), { timeout: 20_000 }).toContain('a=x,b=y');

  const keys = itemsOf(shell.menu).flatMap(({ accelerator }) => accelerator ?? []);
  expect(keys).toEqual([...new Set(keys)]);
  await page.close();
});
