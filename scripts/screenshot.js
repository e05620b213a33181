// Makes docs/screenshot.png: the workbench in Chromium, with the rules of a generated sample and one rule's detail.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { findChromium } from '../engine/report/find-chromium.js';
import { root } from './build/root.js';

/** @param {string} address */
async function photograph(address) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const viewport = { width: 1452, height: 860 };
    const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, locale: 'en-GB', reducedMotion: 'reduce' });
    page.setDefaultTimeout(300_000);
    await page.goto(address);
    await page.getByRole('region', { name: 'Samples', exact: true }).getByRole('button').first().click();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('grid', { name: 'Rules', exact: true }).getByRole('gridcell').first().click();
    await page.getByRole('table', { name: 'Measures' }).waitFor();
    await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    await page.mouse.move(viewport.width / 2, 0);
    await page.screenshot({ path: join(root, 'docs', 'screenshot.png'), animations: 'disabled' });
  } finally {
    await browser.close();
  }
}

// With no workspace named, the server has a temporary one.
const server = spawn(process.execPath, [join(root, 'dist', 'adit.cjs'), 'serve'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const [address] = await once(createInterface(server.stdout), 'line');
  await photograph(address);
} finally {
  server.kill();
}
