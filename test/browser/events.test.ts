import { readFileSync, writeFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { expect } from 'vitest';
import { readSheets } from '../../engine/analyses/events/decision-table/index.ts';
import { scratchFolder } from '../support/files.ts';
import { bothWays, byKeyboard } from './both-ways.ts';
import { press, runCommand } from './keyboard.ts';
import { button, card, eventually, expectAccessible, field, gridRows, screenshot, test } from './workbench.ts';

const scratch = scratchFolder();
const MARKUP = '<img src=x onerror=alert(1)>';
const WHOLE_CARD = /(411111|555555)\d{10}/;

const tile = (page, name) => page.getByRole('group', { name: 'Routes' }).getByRole('button', { name });
const grid = (page) => page.getByRole('grid', { name: 'Decision table' });
const cell = (page, address) => page.locator(`[data-address=${address}]`);
const texts = (page, ...addresses) => Promise.all(addresses.map((address) => cell(page, address).textContent()));
const dialog = (page, name) => page.getByRole('dialog', { name });
const decisions = (page) => page.getByRole('listbox', { name: 'Decisions' }).and(page.locator('[aria-busy=false]'));

async function look(page, name) {
  if (process.env.ADIT_SCREENSHOTS) {
    for (const [width, height] of [
      [1920, 1080],
      [1280, 720],
    ]) {
      await page.setViewportSize({ width, height });
      await screenshot(page, `${name}-${width}`);
    }
  }
  await expectAccessible(page);
}

bothWays('the sample is run, a decision explained, and an edit back-tested', async ({ page, user }) => {
  await user.press(page.getByRole('button', { name: /^Card payments/ }));
  await user.press(button(page, 'Run'));
  await user.press(tile(page, /attention-needed/));
  await user.type(field(page, 'Search the decisions'), 'Offer an overdraft');
  await eventually(() => decisions(page).getByRole('option').allTextContents()).toSatisfy(
    (all) => all.length > 1 && all.every((text) => text.includes('Offer an overdraft')),
  );
  const offered = await decisions(page).getByRole('option').count();
  await user.enter(decisions(page));
  await press(page, 'ArrowDown');
  const reasons = card(page, 'Why').getByRole('list', { name: 'Offer an overdraft' }).getByRole('listitem');
  await eventually(() => reasons.nth(2).textContent()).toMatch(/^score >= 68.*score is \d+D16$/);
  expect(await card(page, 'Lookup card').textContent()).toMatch(/\d{6}\*{6}\d{4}/);
  expect(await page.content()).not.toMatch(WHOLE_CARD);

  await user.press(button(page, 'Edit table'));
  await card(page, 'Back-test').getByText('would change none of the last 5,000').waitFor();
  await user.enter(grid(page));
  await press(page, 'ControlOrMeta+Home', ...Array(15).fill('ArrowDown'), ...Array(3).fill('ArrowRight'));
  await page.keyboard.type('101 +');
  await cell(page, 'D16').and(page.locator('[aria-invalid=true]')).waitFor();
  await press(page, 'Backspace', 'Backspace', 'Enter');
  await card(page, 'Back-test')
    .getByRole('button', { name: `${offered} attention-needed → declined` })
    .waitFor();
  await user.look('events-editor');
  await press(page, 'ControlOrMeta+z');
  expect(await texts(page, 'D16')).toEqual(['68']);

  await user.press(page.getByRole('tab', { name: 'generated-payments.csv', exact: true }));
  expect((await gridRows(page, 'Data'))[0][2]).toMatch(/^\d{6}\*{6}\d{4}$/);
});

test('a save takes effect on the running stream, and a broken one is refused', async ({ page }) => {
  await page.getByRole('button', { name: /^Live payments/ }).click();
  await tile(page, /declined/).waitFor();
  await decisions(page).click();
  await card(page, 'Why').getByText('Table version').waitFor();
  await page.getByText('Held still').waitFor();
  await look(page, 'events-live');
  const before = await card(page, 'Table in force').locator('code').textContent();
  await button(page, 'Edit table').click();
  await cell(page, 'C9').click();
  await page.keyboard.type(`"${MARKUP}"\n`);
  await card(page, 'Back-test')
    .getByRole('button', { name: `declined → ${MARKUP}` })
    .waitFor();
  await button(page, 'Save').click();
  await page.getByRole('status', { name: 'Stream' }).getByText('has this version').waitFor();

  await cell(page, 'D16').dblclick();
  await page.keyboard.type(' +\n');
  await press(page, 'ControlOrMeta+s');
  await button(page, 'Save with errors').click();
  await page.getByRole('status', { name: 'Stream' }).getByText('refused the saved file').waitFor();
  await look(page, 'events-broken');
  await page.getByRole('tab', { name: 'Generated card payments' }).click();
  await card(page, 'Table in force').getByRole('alert').getByText('cell D16').waitFor();
  await tile(page, MARKUP).waitFor();
  expect(await card(page, 'Table in force').locator('code').textContent()).not.toBe(before);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.content()).not.toMatch(WHOLE_CARD);
  await look(page, 'events-refused');
});

test('by keyboard: a new table is pasted into, saved, and chosen in the options with a lookup', async ({ page }) => {
  const user = byKeyboard(page);
  const clients = scratch.write('client_id,name\n7,Generated\n', 'clients.csv');
  const path = scratch.path('made.xlsx');
  await runCommand(page, 'New decision table');
  await user.enter(grid(page));
  await press(page, 'Insert', 'Alt+ArrowDown');
  expect(await texts(page, 'A10', 'A11')).toEqual(['Very large withdrawal', 'New rule 1']);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `${MARKUP}\tP\t\tpaid\r\nCard 4111111111111111\tX\t\tother\r\n`,
  );
  await press(page, 'ControlOrMeta+v');
  await eventually(() => texts(page, 'A11', 'A12', 'D12')).toEqual([MARKUP, 'Card 411111******1111', 'other']);
  await press(page, 'x', 'Escape', 'Shift+ArrowRight', 'ControlOrMeta+c');
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(`${MARKUP}\tP\n`);
  await card(page, 'Problems').getByText(MARKUP).waitFor();
  await page.reload();
  await eventually(() => texts(page, 'A11')).toEqual([MARKUP]);
  await press(page, 'ControlOrMeta+s');
  await user.type(field(page, 'File'), path);
  await press(page, 'Enter');
  await page.getByRole('tab', { name: 'made.xlsx', exact: true }).waitFor();
  expect((await readSheets(path))[0].rows[11]).toEqual(['Card 4111111111111111', 'X', '', 'other']);

  await user.open(scratch.write('type,amount,client_id\nP,5.50,7\nW,6000,8\n', 'events.csv'));
  await user.pick(field(page, 'Analysis'), 'Business events');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), user.press(field(page, 'Decision table'))]);
  await chooser.setFiles(path);
  await user.press(field(page, 'Lookups'));
  await user.type(field(page, 'Lookup 1: name'), 'client');
  await user.type(field(page, 'Lookup 1: key'), 'client_id');
  await user.press(button(page, 'Choose the file of lookup 1'));
  await user.type(field(page, 'Path'), clients);
  await page.locator('.browse [aria-busy=false]').getByText('1 in').waitFor();
  await user.take('clients.csv');
  await user.press(button(page, 'Run'));
  await user.press(tile(page, /paid/));
  await card(page, 'Lookup client').getByText('Generated').waitFor();
  await card(page, 'Why').getByText(`by the rule “${MARKUP}”`).waitFor();
  await button(page, 'Edit table').waitFor();
  await user.press(page.getByRole('tab', { name: /^Decisions/ }));
  expect(await page.getByRole('gridcell', { name: '5.50' }).getAttribute('class')).toContain('numeric');
});

test("a workbook is replaced only once its losses, and another's change, are accepted; a stream is then given it", async ({
  page,
}) => {
  const workbook = (route) => {
    const rows = [
      ['RuleTable T'],
      ['CONDITION', 'ACTION'],
      [],
      ['type', 'e.setRoute("$param")'],
      ['Type'],
      ['W', route],
    ];
    return write(utils.book_new(utils.aoa_to_sheet(rows), 'Rules'), { type: 'buffer', bookType: 'xlsx' });
  };
  const path = scratch.write(workbook('first'), 'shared.xlsx');
  await runCommand(page, 'Open decision table');
  await field(page, 'Path').fill(path);
  await page.locator('.browse [aria-busy=false]').getByRole('option', { name: 'shared.xlsx' }).click();
  await cell(page, 'B6').click();
  await page.keyboard.type('mine\n');
  const theirs = workbook('theirs');
  writeFileSync(path, theirs);
  await button(page, 'Save').click();
  await dialog(page, 'Saving will lose').getByText('Formatting').waitFor();
  await look(page, 'events-losses');
  await button(page, 'Save anyway').click();
  await dialog(page, 'changed on disk').getByRole('button', { name: 'Load the file' }).click();
  await eventually(() => texts(page, 'B6')).toEqual(['theirs']);
  expect(readFileSync(path)).toEqual(theirs);
  await button(page, 'Undo').click();
  await button(page, 'Save').click();
  await button(page, 'Save anyway').click();
  await page.getByText('Saved shared.xlsx').waitFor();
  expect((await readSheets(path))[0].rows[5]).toEqual(['W', 'mine']);

  await runCommand(page, 'Open stream');
  await field(page, 'Path').fill(scratch.write('{"type":"W"}\n', 'events.jsonl'));
  await field(page, 'Run').selectOption('Business events');
  await button(page, 'Deciding').click();
  await button(page, 'Choose Decision table').click();
  await page.locator('.browse [aria-busy=false]').getByRole('option', { name: 'shared.xlsx' }).click();
  await button(page, 'Start').and(page.locator('[aria-disabled=false]')).click();
  await tile(page, /mine/).waitFor();
});
