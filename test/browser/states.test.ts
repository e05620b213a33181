import { expect } from 'vitest';
import { scratchFolder } from '../support/files.ts';
import { button, drop, eventually, field, gridRows, screenshot, test } from './workbench.ts';

const scratch = scratchFolder();
const refused = (status) => expect.stringContaining(`status of ${status}`);
const alertText = (page) => page.getByRole('alert').textContent();

test('bad input says what to do, in the words of the window', async ({ page, errors }) => {
  await drop(page, scratch.write('a,b\n1,0\n1\n', 'ragged.csv'));
  expect(await alertText(page)).toMatch(/ragged\.csv.*line 3/i);
  await field(page, 'Separator').waitFor();
  await screenshot(page, 'unreadable');

  // A drag whose end the page never hears of.
  await drop(page, scratch.path('ragged.csv'), ['dragEnter', 'dragOver']);
  await page.getByText('Drop to open').waitFor();
  await page.evaluate(() => window.dispatchEvent(new PointerEvent('pointermove')));
  await page.getByText('Drop to open').waitFor({ state: 'detached' });

  await drop(page, scratch.write('a,b\n0,0\n0,1\n1,0\n1,1\n'));
  await gridRows(page, 'Data');
  await field(page, 'Minimum confidence').fill('2');
  await page.keyboard.press('Enter');
  expect(await alertText(page)).toBe('“Minimum confidence” cannot be 2: it must be at most 1.');
  await screenshot(page, 'bad-option');
  expect(errors.splice(0)).toEqual([refused(400), refused(400)]);

  await button(page, 'Reset').click();
  await button(page, 'Run').click();
  await page.getByText('No rule meets these options. Lower “Minimum confidence”').waitFor();
  await screenshot(page, 'no-rules');
});

test('every one of two million rules is within reach', async ({ page }) => {
  // 1,000 equal columns: each value of each determines that value of the other 999.
  const row = (cell) => Array(1000).fill(cell).join(',');
  await drop(page, scratch.write([0, 1, 0, 1].map(row).join('\n')));
  await button(page, 'Run').click();
  const grid = page.getByRole('grid', { name: 'Rules' });
  expect(await grid.getAttribute('aria-rowcount')).toBe('1998001');
  await grid.getByRole('columnheader', { name: 'if', exact: true }).click();
  const drawn = () => grid.getByRole('row').evaluateAll((rows) => rows.slice(1).map((row) => Number(row.ariaRowIndex)));

  await grid.hover();
  await page.mouse.wheel(0, 360);
  await eventually(async () => (await drawn())[0]).toBe(12);

  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await eventually(async () => (await drawn()).at(-1)).toBe(1_998_001);
  expect((await gridRows(page, 'Rules')).at(-1)[0]).toBe('If c1000 = 1,');
  expect((await drawn()).length).toBeLessThan(30);
  await screenshot(page, 'millions');

  await grid.press('ControlOrMeta+Home');
  await eventually(async () => (await gridRows(page, 'Rules'))[0][0]).toBe('If c1 = 0,');

  await field(page, 'Search').fill('c1000=1');
  await eventually(() => field(page, 'Rows shown').textContent()).toBe('1,998 of 1,998,000');
  await button(page, 'Clear').click();
  await button(page, 'Scatter').click();
  await page.getByText('1,998,000 rules in 1 bin.').waitFor();
});

test('a page without the token, or without its engine, says so', async ({ page, workbench, errors }) => {
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  expect(await alertText(page)).toContain('Open the whole address');
  expect(errors.splice(0)).toEqual([refused(401)]);

  await page.goto(workbench.address);
  await page.getByRole('heading', { name: 'Positions' }).waitFor();
  await workbench.stop();
  expect(await alertText(page)).toContain('start Adit again');
  await page.close();
  expect(errors.splice(0)).toContainEqual(expect.stringContaining('net::ERR_'));
});
