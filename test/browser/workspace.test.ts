import { expect } from 'vitest';
import { WEATHER } from '../engine/workspace/support.ts';
import { adit } from '../support/cli.ts';
import { scratchFolder } from '../support/files.ts';
import { button, gridRows, screenshot, sentences, test } from './workbench.ts';

const scratch = scratchFolder();

test("a command's run appears by itself, opens with its rows, and comes back from the trash", async ({ page }) => {
  adit(['rules', scratch.write(WEATHER), '--workspace', process.env.ADIT_WORKSPACE]);
  const run = page.getByRole('navigation').getByTitle('Rules 1', { exact: true });
  await run.click();
  expect(await sentences(page)).toContain('If sky = sun, then play = golf');
  await page.getByRole('gridcell', { name: 'If sky = sun,' }).click();
  await page.getByRole('tab', { name: 'Supporting rows' }).click();
  expect(await gridRows(page, 'Supporting rows')).toHaveLength(3);
  await screenshot(page, 'kept-run');

  await button(page, 'Delete Rules 1').click();
  await run.waitFor({ state: 'detached' });
  await button(page, 'Undo').click();
  await run.click();
  expect(await sentences(page)).toHaveLength(4);
});
