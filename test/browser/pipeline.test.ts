import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { pipelineFolder, read, step } from '../support/pipelines.ts';
import { button, eventually, expectAccessible, field, gridRows, screenshot, test } from './workbench.ts';

const { write, save, path, folder } = pipelineFolder();
write('city,amount\nOslo,10\nRome,20\nLima,30\n', 'sales.csv');
const file = save(
  'large.json',
  [
    read('sales', 'sales.csv'),
    step('large', 'filter', { where: 'amount > $least' }),
    step('save', 'write', { to: 'over-${least}.csv' }),
  ],
  { least: { type: 'integer', default: 5, description: '<img src=x onerror=alert(1)>' } },
);

async function openPipeline(page) {
  await page.getByRole('menuitem', { name: 'File' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Open pipeline…' }).click(),
  ]);
  await chooser.setFiles(file);
  await page.getByText("the pipeline's folder is not known").first().waitFor();
  await page.getByRole('button', { name: 'Title, folder' }).click();
  await field(page, 'Folder').fill(folder);
  await button(page, 'Run').click();
}

test('a pipeline shows what it would write, and runs only once that is agreed to', async ({ page }) => {
  const writes = () => page.getByRole('region', { name: 'Files it writes' }).textContent();
  await openPipeline(page);
  await eventually(writes).toContain('over-5.csv');
  await page.getByText('<img src=x onerror=alert(1)>').waitFor();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await button(page, 'Run').click();
  await field(page, 'least').fill('many');
  await page.getByText('it must be a whole number').waitFor();
  await field(page, 'least').fill('15');
  await eventually(writes).toContain('over-15.csv');
  await page.getByText('It writes 1 file.').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'pipeline-consent');
  expect(existsSync(path('over-15.csv'))).toBe(false);
  await button(page, 'Agree and run').click();
  expect(await gridRows(page, 'large')).toEqual([
    ['Rome', '20'],
    ['Lima', '30'],
  ]);
  await screenshot(page, 'pipeline-result');
  expect(readFileSync(path('over-15.csv'), 'utf8')).toContain('Lima,30');
  expect(existsSync(path('over-5.csv'))).toBe(false);
});
