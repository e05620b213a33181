import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { test as base, expect } from 'vitest';
import { findChromium } from '../../engine/report/find-chromium.js';
import { program } from '../support/cli.ts';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** What `npm start -- --browser` ends in. */
async function startWorkbench() {
  const child = spawn(process.execPath, [program, 'serve', '--default-workspace']);
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  const closed = once(child, 'close');
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith('http://')) continue;
    child.stdout.resume();
    return { address: line, stop: () => (child.kill(), closed) };
  }
  throw new Error(`adit serve printed no address:\n${complaints}`);
}

/** In the page: holds back each answer by up to so many ms, which shows where a test or a view counts on a quick one. */
function delayAnswers(most) {
  const fetchAtOnce = window.fetch;
  window.fetch = async (...request) => {
    const response = await fetchAtOnce(...request);
    await new Promise((resolve) => setTimeout(resolve, Math.random() * most));
    return response;
  };
}

/** Each test has an engine and a page of its own, and fails on any console error that it leaves in `errors`. */
export const test = base.extend({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const browser = await chromium.launch({
        executablePath: findChromium(),
        // With no graphics card, drawing by an imitated one is the slower way.
        args: ['--disable-gpu'],
        ignoreDefaultArgs: ['--hide-scrollbars'],
      });
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  // A window takes Chromium far longer to open than a tab, so a blank tab holds one open.
  window: [
    async ({ browser }, use) => {
      // A spinner would be drawn sixty times a second, on the cores that it waits for.
      const window = await browser.newContext({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
      await window.newPage();
      await use(window);
    },
    { scope: 'worker' },
  ],
  workbench: async ({ onTestFinished }, use) => {
    const workbench = await startWorkbench();
    onTestFinished(() => workbench.stop());
    workbench.restart = async () => {
      await workbench.stop();
      Object.assign(workbench, await startWorkbench());
    };
    await use(workbench);
  },
  errors: async ({ task }, use) => {
    const errors = [];
    await use(errors);
    expect(errors, `console errors in "${task.name}"`).toEqual([]);
  },
  page: async ({ window, workbench, errors }, use) => {
    const page = await window.newPage();
    page.setDefaultTimeout(20_000);
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    if (process.env.ADIT_ANSWER_DELAY) await page.addInitScript(delayAnswers, Number(process.env.ADIT_ANSWER_DELAY));
    await page.goto(workbench.address);
    // The samples come last, and a drop before that could miss the page.
    await page.getByRole('heading', { name: 'Positions' }).waitFor();
    await use(page);
    await page.close();
    await window.clearPermissions();
  },
});

export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 100 });
export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const card = (page, name) => page.getByRole('region', { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });

export async function openByMenu(page, path) {
  await page.getByRole('menuitem', { name: 'File' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Open…' }).click(),
  ]);
  await chooser.setFiles(path);
  await acceptImport(page);
}

/** A clean file is one Enter from being open. */
export async function acceptImport(page) {
  const dialog = page.getByRole('dialog', { name: /^Import/ });
  await dialog.waitFor();
  await page.keyboard.press('Enter');
  await dialog.waitFor({ state: 'detached' });
  await gridRows(page, 'Data');
}

/** A drop as the operating system delivers it. */
export async function drop(page, path, steps = ['dragEnter', 'dragOver', 'drop']) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of steps) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
}

/** The cells drawn in the named grid, once it has them. */
export async function gridRows(page, name) {
  const grid = page.getByRole('grid', { name, exact: true }).and(page.locator('[aria-busy=false]'));
  // The grid may be replaced between the wait and the reading, as when the whole table follows its preview.
  for (;;) {
    await grid.locator('[role=gridcell]').first().waitFor();
    const rows = await grid.evaluateAll(async ([drawn]) => {
      // It draws its other columns once it has been measured, a frame later.
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      if (!drawn?.isConnected || drawn.ariaBusy !== 'false') return [];
      return [...drawn.querySelectorAll('[role=row]:has([role=gridcell])')].map((row) =>
        [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent),
      );
    });
    if (rows.length > 0) return rows;
  }
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

export const sentences = async (page) => (await gridRows(page, 'Rules')).map((row) => row.slice(0, 2).join(' '));

export async function exported(page, format) {
  await button(page, 'Export').click();
  return downloaded(page, () => page.getByRole('menuitem', { name: `As ${format}`, exact: true }).click());
}

/** axe-core finds nothing serious in what is on show, in either theme. */
export async function expectAccessible(page) {
  if (await page.evaluate('!window.axe')) await page.evaluate(`${readFileSync(AXE, 'utf8')};0`);
  async function serious(runOnly) {
    // What `region` finds is never serious, and it is slow.
    const options = { resultTypes: ['violations'], preload: false, runOnly, rules: { region: { enabled: false } } };
    const { violations } = await page.evaluate((options) => window.axe.run(options), options);
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  }
  // A theme changes only colours, so the other rules are tried in one.
  for (const [colorScheme, rules] of [['dark', ['color-contrast', 'link-in-text-block']], ['light']]) {
    await page.emulateMedia({ colorScheme });
    expect(await serious(rules), `accessibility in the ${colorScheme} theme`).toEqual([]);
  }
}

export async function screenshot(page, name) {
  if (!process.env.ADIT_SCREENSHOTS) return;
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(process.env.ADIT_SCREENSHOTS, `${name}-${colorScheme}.png`) });
  }
}

export async function workspaceFolder({ address }) {
  const { origin, hash } = new URL(address);
  const headers = { authorization: `Bearer ${hash.replace('#token=', '')}` };
  return (await (await fetch(`${origin}/api/workspace`, { headers })).json()).folder;
}
