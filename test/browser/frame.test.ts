import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { WEATHER } from '../engine/workspace/support.ts';
import { scratchFolder } from '../support/files.ts';
import { bothWays, byKeyboard } from './both-ways.ts';
import { isFocused, press, runCommand, tabTo } from './keyboard.ts';
import {
  acceptImport,
  button,
  downloaded,
  drop,
  eventually,
  expectAccessible,
  field,
  gridRows,
  screenshot,
  sentences,
  test,
} from './workbench.ts';

const scratch = scratchFolder();
const sample = (page, name) => page.getByRole('button', { name });
const entry = (page, name) => page.getByRole('navigation').getByTitle(name, { exact: true });
const tabNames = (page) => page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab').allTextContents();
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

async function choose(page, ...path) {
  for (const name of path)
    await page
      .locator('[role^=menuitem]', { has: page.getByText(name, { exact: true }) })
      .or(page.getByRole('menuitem', { name, exact: true }))
      .click();
}

async function check(page, name) {
  await screenshot(page, name);
  await expectAccessible(page);
}

async function mineCafe(page, user = byKeyboard(page)) {
  await user.press(sample(page, /^Café orders/));
  await user.press(button(page, 'Run'));
  await gridRows(page, 'Rules');
}

async function runSearchAndExportByKeys(page) {
  await sample(page, /^Café orders/).click();
  await page.getByText('Generated data', { exact: true }).waitFor();
  await page.getByRole('menuitem', { name: 'File' }).focus();
  await press(page, 'ControlOrMeta+Enter');
  await gridRows(page, 'Rules');
  await press(page, 'ControlOrMeta+f');
  await page.keyboard.type('child cold');
  await eventually(() => sentences(page)).toEqual(['If guest = child and weather = cold, then drink = cocoa']);
  const { name, text } = await downloaded(page, () => runCommand(page, 'export csv'));
  expect(name).toBe('generated-cafe-rules.csv');
  expect(text).toContain('guest=child & weather=cold,drink=cocoa');
}

test('each other sample is two clicks from a result, and opens only once', async ({ page }) => {
  for (const name of [/^Shopping baskets/, /^0\/1 table/, /^Shopping baskets/]) {
    await choose(page, 'File', 'Welcome and samples');
    await sample(page, name).click();
    await button(page, 'Run').click();
    expect((await sentences(page)).length).toBeGreaterThan(5);
  }
  expect(await entry(page, 'generated-groceries.csv').count()).toBe(1);
  await choose(page, 'File', 'Welcome and samples');
  await sample(page, /^Bought together/).click();
  await page.getByRole('button', { name: 'Title, folder' }).waitFor();
  await button(page, 'Run').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Run', exact: true }).click();
  const [strong] = await gridRows(page, 'strong');
  expect(strong.slice(0, 5).join(' ')).toMatch(/^If \w+, then \w+ \d+ [\d.]+ % [\d.]+ %$/);
  await choose(page, 'File', 'Welcome and samples');
  await check(page, 'welcome-recent');
  await page.getByRole('region', { name: 'Recent work' }).getByText('Rules 3').click();
  await gridRows(page, 'Rules');
});

test('the keys, the menus, the palette and the help work by mouse and by keyboard', async ({ page }) => {
  await runSearchAndExportByKeys(page);
  await choose(page, 'File', 'Export');
  await check(page, 'menu');
  expect((await downloaded(page, () => choose(page, 'As JSON'))).name).toBe('generated-cafe-rules.json');

  const light = await background(page);
  await choose(page, 'View', 'Theme', 'Dark');
  await eventually(() => background(page)).not.toBe(light);
  await runCommand(page, 'theme system');
  await eventually(() => background(page)).toBe(light);

  await press(page, 'ControlOrMeta+Shift+P');
  await check(page, 'palette');
  await page.getByRole('option', { name: 'Sidebar' }).click();
  await page.getByRole('navigation').waitFor({ state: 'detached' });

  await tabTo(page, page.getByRole('menuitem', { name: 'View' }));
  await press(page, 'End');
  await eventually(() => isFocused(page.getByRole('menuitem', { name: 'Help' }))).toBe(true);
  await press(page, 'Enter');
  await eventually(() => isFocused(page.getByRole('menuitem', { name: 'Quick guide' }))).toBe(true);
  await press(page, 'Enter');
  await page.getByRole('dialog', { name: 'Quick guide' }).waitFor();
  await check(page, 'guide');
  await press(page, 'Escape', 'ControlOrMeta+/');
  await page.getByRole('dialog').getByText('Alt+W').waitFor();
  await check(page, 'shortcuts');
  await button(page, 'Close').click();
  await choose(page, 'Help', 'About Adit');
  await page.getByText(process.env.ADIT_WORKSPACE).waitFor();

  await press(page, 'Escape', 'Alt+n', 'Alt+w');
  await eventually(() => tabNames(page)).toEqual(['Rules 1']);
});

test('entries are renamed, deleted and brought back, by keyboard alone and then by mouse', async ({ page }) => {
  const markup = '<img src=x onerror=console.error(1)>';
  await mineCafe(page);
  await press(page, 'F2');
  await page.keyboard.type(markup);
  await press(page, 'Enter');
  await eventually(() => tabNames(page)).toEqual(['generated-cafe.csv', markup]);
  await press(page, 'ArrowUp', 'F2', 'x', 'Escape', 'Delete');
  await page.getByText('Moved generated-cafe.csv to the trash.').waitFor();
  await entry(page, markup).waitFor({ state: 'detached' });
  await press(page, 'ControlOrMeta+z');
  await entry(page, markup).waitFor();

  await entry(page, markup).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await field(page, 'New name').fill('Drinks');
  await check(page, 'renaming');
  await page.getByRole('heading', { name: 'Data sets' }).click();
  await entry(page, 'Drinks').click();
  await gridRows(page, 'Rules');
  await page.getByRole('grid', { name: 'Rules' }).press('Delete');
  await choose(page, 'Edit', 'Delete Drinks');
  await button(page, 'Undo').click();
  await eventually(() => tabNames(page)).toEqual(['Drinks']);
  await entry(page, 'generated-cafe.csv').waitFor();
});

bothWays("a browser opens files, folders and pipelines on the engine's disk", async ({ page, user }) => {
  const folder = dirname(scratch.write(WEATHER, 'weather.csv'));
  mkdirSync(join(folder, 'parts'), { recursive: true });
  writeFileSync(join(folder, 'parts', 'a.csv'), WEATHER);
  const steps = [{ name: 'days', kind: 'read', from: 'weather.csv' }];
  scratch.write(JSON.stringify({ version: 1, title: 'Days', steps }), 'days.json');
  const listed = () => page.locator('dialog [aria-busy=false]').getByRole('option').locator('.name').allTextContents();

  await user.choose('File', 'Open in place…');
  await user.type(field(page, 'Path'), join(folder, 'WEA'));
  await eventually(listed).toEqual(['weather.csv']);
  await user.take('weather.csv');
  await acceptImport(page);

  await user.choose('File', 'Open folder…');
  await eventually(listed).toEqual(['parts', 'days.json', 'weather.csv']);
  await user.look('browse');
  await user.take('parts');
  await eventually(listed).toEqual(['a.csv']);
  await user.press(button(page, 'Open this folder'));
  await acceptImport(page);

  await user.choose('File', 'Open in place…');
  await eventually(listed).toEqual(['a.csv']);
  await user.press(button(page, 'Up'));
  await user.take('days.json');
  await eventually(() => tabNames(page)).toEqual(['weather.csv', 'parts', 'Days']);

  await user.choose('View', 'Close tab');
  await user.choose('File', 'Recent', 'Days');
  await gridRows(page, 'Preview of days');
  await user.choose('File', 'Welcome and samples');
  await user.press(page.getByRole('region', { name: 'Recent work' }).getByRole('button', { name: 'weather.csv' }));
  await page.getByRole('heading', { name: 'weather.csv' }).waitFor();
});

test('a preset waits for its target, itemsets start from a preset, and a run lends its rules', async ({ page }) => {
  await drop(page, scratch.write(WEATHER, 'weather.csv'));
  await page.getByRole('button', { name: /^Explain a column/ }).click();
  await button(page, 'Run').click();
  expect(await page.getByRole('alert').textContent()).toContain('This preset needs “Target”');
  await field(page, 'Target').selectOption('play');
  await button(page, 'Run').click();
  const found = await sentences(page);

  await field(page, 'Analysis').selectOption('itemsets');
  await page.getByRole('button', { name: /^Common sets/, pressed: true }).waitFor();

  await choose(page, 'Analyse', 'Apply rules');
  await field(page, 'Rules of a run').waitFor();
  await button(page, 'Run').click();
  expect(await page.getByRole('alert').textContent()).toContain('There are no rules to apply');
  await field(page, 'Rules of a run').selectOption('Rules 1 (weather.csv)');
  await page.getByText('Rules 1 (weather.csv).json').waitFor();
  await button(page, 'Run').click();
  await page.getByRole('columnheader', { name: 'covered' }).waitFor();
  expect(await sentences(page)).toEqual(found);
});

bothWays('the tray shows a job, announces it, and cancels it', async ({ page, user }) => {
  await mineCafe(page, user);
  await user.press(button(page, 'Comparing'));
  await user.type(field(page, 'Runs'), '1000');
  await user.press(button(page, 'Compare'));
  const tray = page.getByRole('contentinfo', { name: 'Jobs' });
  await tray.getByText(/^Run \d+ of/).waitFor();
  await page
    .getByRole('main')
    .getByText(/^Run \d+ of/)
    .waitFor();
  await user.look('tray');
  await user.press(button(page, 'Rules 1: done'));
  await gridRows(page, 'Rules');
  await user.press(tray.getByRole('button', { name: /^Cancel/ }));
  await eventually(() => tray.getByRole('status').textContent()).toMatch(/was cancelled\.$/);
  await press(page, 'ControlOrMeta+Shift+Enter');
  await tray.getByRole('button', { name: /^Cancel/ }).waitFor();
  await press(page, 'ControlOrMeta+.');
  await button(page, 'Comparison 3: cancelled').waitFor();
  await user.press(button(page, 'Compare again'));
  await user.press(button(page, 'Cancel'));
  await button(page, 'Comparison 4: cancelled').waitFor();
  await page.getByRole('heading', { name: 'Cancelled' }).waitFor();
  expect(await page.getByRole('progressbar').count()).toBe(0);
});

bothWays('tabs, forms and the theme come back after a restart', async ({ page, user, workbench }) => {
  await mineCafe(page, user);
  await user.type(field(page, 'Minimum confidence'), '0.55');
  await user.type(field(page, 'Search'), 'cocoa');
  await user.choose('View', 'Theme', 'Dark');
  const file = join(process.env.ADIT_WORKSPACE, 'window.json');
  await eventually(() => readFileSync(file, 'utf8')).toContain('dark');
  await page.goto('about:blank');
  await workbench.restart();
  await page.goto(workbench.address);
  expect((await sentences(page)).every((rule) => rule.endsWith('cocoa'))).toBe(true);
  expect(await tabNames(page)).toEqual(['generated-cafe.csv', 'Rules 1']);
  expect(await field(page, 'Minimum confidence').inputValue()).toBe('0.55');
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');

  await page.goto('about:blank');
  const record = JSON.parse(readFileSync(file, 'utf8'));
  const state = { ...record.state, forms: 7, tabs: ['gone', 'unknown:kind', ...record.state.tabs] };
  writeFileSync(file, JSON.stringify({ ...record, state }));
  await workbench.restart();
  await page.goto(workbench.address);
  await eventually(() => tabNames(page)).toEqual(['generated-cafe.csv', 'Rules 1']);
  expect(await field(page, 'Minimum confidence').inputValue()).not.toBe('0.55');
});

test('the page recovers when the engine answers again', async ({ page }) => {
  await mineCafe(page);
  // The first stream ends as soon as it has told how things stand.
  const { host } = new URL(page.url());
  const news = await page.evaluate(async () => {
    const headers = { authorization: `Bearer ${sessionStorage.getItem('adit-token')}` };
    const get = async (route) => (await fetch(`/api/${route}`, { headers })).json();
    return [
      { type: 'jobs', jobs: await get('jobs') },
      { type: 'workspace', workspace: await get('workspace') },
    ];
  });
  const body = news.map((event) => `data: ${JSON.stringify(event)}\n\n`).join('');
  await page.route(`http://${host}/api/events`, (route) => route.fulfill({ body }));
  await page.reload();
  await page.getByText('The engine does not answer').waitFor();
  await check(page, 'engine-lost');
  await page.unrouteAll();
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await button(page, 'Run').click();
  await button(page, 'Rules 2: done').waitFor();
});
