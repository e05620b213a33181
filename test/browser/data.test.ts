import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { scratchFolder } from '../support/files.ts';
import { rudeServer } from '../support/rude-server.ts';
import { bothWays, byKeyboard } from './both-ways.ts';
import { press, tabTo } from './keyboard.ts';
import {
  button,
  downloaded,
  drop,
  eventually,
  expectAccessible,
  field,
  gridRows,
  screenshot,
  test,
  workspaceFolder,
} from './workbench.ts';

const scratch = scratchFolder();
const markup = '<img src=x onerror=alert(1)>';
const regions = ['north', 'south', '=1+1'];
const line = (at) => [at + 1, regions[at % 3], at % 10 ? at % 97 : '', `202${at % 4}-03-04`, at ? 'plain' : markup];
const orders = scratch.write(
  [['id', 'region', 'price', 'day', markup], ...Array.from({ length: 12_000 }, (_, at) => line(at))].join('\n'),
  'orders.csv',
);

const shown = (page, text) => eventually(() => field(page, 'Rows of the table').textContent()).toBe(text);
const firstRow = (page, name = 'Data') => eventually(async () => (await gridRows(page, name))[0]);
const header = (page, name) => page.getByRole('columnheader').filter({ hasText: name });

async function ordersAreRead(page) {
  await shown(page, '12,000 of 12,000');
  await header(page, '10.0 % missing').waitFor();
}

/** Reads the clipboard as a user does, by pasting, so the page is granted no permission. */
async function copied(page, news) {
  await press(page, 'Control+c');
  await page.getByText(news).waitFor();
  const pasted = await page.evaluateHandle(() => ({
    text: new Promise((resolve) =>
      document.addEventListener('paste', (event) => resolve(event.clipboardData.getData('text/plain'))),
    ),
  }));
  await press(page, 'Control+v');
  return pasted.evaluate(({ text }) => text);
}

test('by mouse, the whole table is sorted, profiled, filtered, copied and exported', async ({ page }) => {
  await drop(page, orders);
  await ordersAreRead(page);
  expect((await gridRows(page, 'Data'))[0][4]).toBe(markup);
  expect(await header(page, markup).count()).toBe(1);
  await page.getByRole('columnheader').getByText('id', { exact: true }).click();
  await firstRow(page).toEqual(['12000', '=1+1', '68', '2023-03-04', 'plain']);

  await header(page, 'day').locator('.header-profile').click();
  await field(page, 'Period from').fill('2023');
  await shown(page, '3,000 of 12,000');
  await header(page, 'price').locator('.header-profile').click();
  await page.getByRole('region', { name: 'Column price' }).getByText('1,200 (10.0 %)').waitFor();
  await field(page, 'price from').fill('96');
  await shown(page, '30 of 12,000');
  await expectAccessible(page);
  await screenshot(page, 'data-grid');

  await button(page, 'Export').click();
  const { text } = await downloaded(page, () => page.getByRole('menuitem', { name: 'As CSV', exact: true }).click());
  const ids = text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => parseInt(row));
  expect(ids).toEqual(Array.from({ length: 30 }, (_, at) => 388 * (30 - at)));

  await button(page, 'Clear').click();
  await firstRow(page).toContain('12000');
  const cells = page.getByRole('gridcell');
  await cells.nth(0).hover();
  await page.mouse.down();
  await cells.nth(6).hover();
  await page.mouse.up();
  expect(await copied(page, 'Copied 4 cells.')).toBe("12000\t'=1+1\n11999\tsouth");
  await page.locator('.gutter').nth(2).click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await page.getByRole('menuitem', { name: 'Copy' }).click();
  await page.getByText('Copied 5 cells.').waitFor();
  expect(await copied(page, 'Copied 5 cells.')).toBe('11999\tsouth\t67\t2022-03-04\tplain');
});

test('by keyboard alone, the whole table is filtered from a header, copied, sorted, paged and exported', async ({
  page,
}) => {
  const user = byKeyboard(page);
  await user.open(orders);
  await ordersAreRead(page);
  await tabTo(page, button(page, 'Export'));
  await press(page, 'Tab', 'Control+a', 'Control+c');
  await page.getByText('Nothing was copied: the limit is 10,000 rows').waitFor();
  await press(page, 'ArrowRight', 'Tab');
  await page.keyboard.type('south');
  await shown(page, '4,000 of 12,000');
  await press(page, 'Shift+Tab', 'Control+Home', 'Home', 'Control+Shift+End');
  const ids = await copied(page, 'Copied 4,000 cells.');
  expect(ids).toBe(Array.from({ length: 4000 }, (_, at) => 3 * at + 2).join('\n'));

  await press(page, 'Control+ArrowUp', 'Enter');
  await firstRow(page).toContain('11999');
  await press(page, 'Control+End');
  await eventually(async () => (await gridRows(page, 'Data')).at(-1)).toContain('2');
  await user.press(button(page, 'Export'));
  expect((await downloaded(page, () => user.choose('As CSV'))).text).toMatch(/^id,.*\r?\n11999,south,/);
});

test('a copy past the limit on cells takes nothing', async ({ page }) => {
  const cells = Array.from({ length: 21 }, (_, at) => at + 0.5);
  await drop(page, scratch.write([cells.map((at) => `c${at}`), ...Array(9524).fill(cells)].join('\n')));
  await shown(page, '9,524 of 9,524');
  await page.getByRole('gridcell').first().click();
  await press(page, 'Control+a', 'Control+c');
  await page.getByText('Nothing was copied: the limit is 10,000 rows and 200,000 cells').waitFor();
});

bothWays('the import dialog shows its guesses, takes changes and types, and is reopened', async ({ page, user }) => {
  const dialog = page.getByRole('dialog');
  await user.chooseFile('Open…', scratch.write('code;day;cost\n7;03/04/2020;1,5\n8;05/06/2020;2,25\n'));
  await firstRow(page, 'First rows').toEqual(['7', '03/04/2020', '1.5']);
  await dialog.getByText(/^Unsure: dates that do not show their order/).waitFor();
  await user.look('data-import');
  await user.pick(field(dialog, 'Date order'), 'dmy');
  await firstRow(page, 'First rows').toContain('2020-04-03');
  await user.pick(field(dialog, 'Type of code'), 'text');
  await user.press(button(dialog, 'Import'));
  await shown(page, '2 of 2');
  await header(page, 'codetext').waitFor();
  await firstRow(page).toEqual(['7', '2020-04-03', '1.5']);

  await user.press(button(page, 'Import settings…'));
  await user.pick(field(dialog, 'Date order'), 'mdy');
  await firstRow(page, 'First rows').toContain('2020-03-04');
  await user.press(button(dialog, 'Cancel'));
  await firstRow(page).toContain('2020-04-03');
  await user.press(button(page, 'Import settings…'));
  await user.pick(field(dialog, 'Date order'), 'mdy');
  await user.press(button(dialog, 'Apply'));
  await firstRow(page).toContain('2020-03-04');
});

test('an unreadable file has its cause beside the option, and Cancel leaves nothing', async ({
  page,
  workbench,
  errors,
}) => {
  const dialog = page.getByRole('dialog');
  await byKeyboard(page).chooseFile('Open…', scratch.write('a,b\n1,2\n3,4\n5\n6,7\n'));
  await field(dialog, 'Form').selectOption('table');
  const fix = dialog.locator('.import-field:has([aria-invalid=true])');
  await eventually(() => fix.textContent()).toMatch(/^Skip bad rows.*line 4/);
  expect(await button(dialog, 'Import').isDisabled()).toBe(true);
  await expectAccessible(page);
  await screenshot(page, 'data-import-error');
  await field(dialog, 'Skip bad rows').selectOption('yes');
  await eventually(async () => (await gridRows(page, 'First rows')).length).toBe(3);
  await button(dialog, 'Cancel').click();

  const folder = await workspaceFolder(workbench);
  await eventually(() => ['datasets', 'trash', 'drafts'].flatMap((part) => readdirSync(`${folder}/${part}`))).toEqual(
    [],
  );
  for (const error of errors.splice(0)) expect(error).toContain('400');
});

bothWays('the database dialog reaches its server, and tells of a failure', async ({ page, user, errors }) => {
  const { port, onConnection } = await rudeServer();
  await user.choose('File', 'Open database…');
  const dialog = page.getByRole('dialog');
  const entries = { Host: '127.0.0.1', Port: String(port), Database: 'shop', User: 'ann', Password: 'p', Table: 't' };
  for (const [label, text] of Object.entries(entries)) await user.type(field(dialog, label), text);
  await user.press(button(dialog, 'Connect'));
  expect(await dialog.getByRole('alert').textContent()).toContain(`127.0.0.1:${port}`);
  expect(onConnection).toHaveBeenCalled();
  expect(errors.splice(0)).toEqual([expect.stringContaining('Failed to load resource')]);
});
