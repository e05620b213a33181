// Draws resources/icons/icon.png, from which electron-builder makes each system's icons, from the SVG beside it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../engine/report/find-chromium.js';
import { root } from './build/root.js';

const icons = join(root, 'resources', 'icons');
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
  page.setDefaultTimeout(300_000);
  await page.setContent(`<body style="margin: 0">${readFileSync(join(icons, 'icon.svg'), 'utf8')}`);
  await page.screenshot({ path: join(icons, 'icon.png'), omitBackground: true });
} finally {
  await browser.close();
}
