import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { adit } from '../support/cli.ts';
import { keepMarkupRun, MARKUP, markupSections, reportFolder } from '../support/reports.ts';
import { bothWays } from './both-ways.ts';
import { tabTo } from './keyboard.ts';
import { button, downloaded, eventually, expectAccessible, field, screenshot, test } from './workbench.ts';

const study = reportFolder();
const inPreview = (page, selector) =>
  page
    .locator('iframe')
    .evaluate(
      (frame, query) => [...frame.contentDocument.querySelectorAll(query)].map((part) => part.textContent),
      selector,
    );

/** Keeps runs in the window's workspace, and waits until it shows the last. */
async function keep(page, ...analyses) {
  for (const analysis of analyses) adit([analysis, study.data, '--workspace', process.env.ADIT_WORKSPACE]);
  await page
    .getByText(new RegExp(`^(Rules|Order) ${analyses.length}$`))
    .first()
    .waitFor();
}

async function choose(page, menu, item) {
  await page.getByRole('menuitem', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

test('the HTML file asks for nothing, is accessible, keeps markup as text, and prints', async ({ browser, errors }) => {
  keepMarkupRun(study);
  const spec = study.spec(markupSections('Pipeline 1'), MARKUP);
  study.run('report', '--spec', spec, '--out', study.path('report.html'));
  const address = pathToFileURL(study.path('report.html')).href;
  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(address);

  expect(await page.title()).toBe(MARKUP);
  for (const place of ['h1', '.note h2', '.note p', 'th', 'td', 'svg.light text']) {
    expect(await page.locator(place, { hasText: MARKUP }).count(), place).toBeGreaterThan(0);
  }
  expect(await page.locator('img, script').count()).toBe(0);
  expect(
    await page
      .locator('td.number')
      .first()
      .evaluate((cell) => getComputedStyle(cell).textAlign),
  ).toBe('right');
  expect(await page.getByRole('img').count()).toBe(1);
  await expectAccessible(page);
  await screenshot(page, 'report-file');
  expect(requests).toEqual([address]);
  await page.close();

  study.run('report', '--spec', spec, '--out', study.path('report.pdf'));
  expect(readFileSync(study.path('report.pdf'), 'latin1')).toMatch(/^%PDF-.*\/Type \/Page\b/s);
});

bothWays(
  'a report starts filled in, takes from any run, outlasts a restart and exports',
  async ({ page, user, workbench }) => {
    await keep(page, 'order', 'rules');
    await user.choose('File', 'Report…');
    await eventually(() => inPreview(page, 'td')).toContain('If b = y, then a = x');

    await user.type(field(page, 'Title'), 'Findings');
    await user.press(button(page, 'Note'));
    await user.type(field(page, 'Text of the note'), MARKUP);
    await user.press(button(page, 'Move Note up'));
    await user.press(button(page, 'Remove Rules'));
    await user.press(button(page, 'Put it back'));
    await user.press(button(page, 'Remove Frequencies'));
    await user.press(button(page, 'From a run'));
    await user.press(page.getByRole('menuitem', { name: 'Order 1' }));
    await user.press(page.getByRole('menuitem', { name: 'Rows', exact: true }));
    await user.type(field(page, 'Most rows'), '3');
    await user.pick(page.getByRole('combobox', { name: 'Order' }), 'row, highest first');
    await user.press(page.getByRole('checkbox', { name: 'kernel' }));
    await eventually(() => inPreview(page, '.caption')).toContain(
      'The first 3 of 3,000 rows, by row, highest first; 3 of 4 columns.',
    );
    await user.look('report-tab');

    await user.choose('View', 'Close tab');
    const stored = () => JSON.parse(readFileSync(join(process.env.ADIT_WORKSPACE, 'window.json'), 'utf8')).state.tabs;
    await eventually(stored).toEqual([]);
    await page.goto('about:blank');
    await workbench.restart();
    await page.goto(workbench.address);
    await user.choose('File', 'Report…');
    await eventually(() => inPreview(page, 'h1, .note')).toEqual(['Findings', MARKUP]);
    expect(await inPreview(page, '.table h2')).toEqual(['Rules Rules 2', 'Rows Order 1']);

    async function exported(format) {
      await user.press(button(page, 'Export'));
      return downloaded(page, () => user.choose(`As ${format}`));
    }
    expect(await exported('HTML')).toEqual({ name: 'Findings.html', text: expect.stringContaining('<svg') });
    expect((await exported('Markdown')).text).toMatch(/^# Findings\n/);
    expect(await exported('Excel workbook')).toEqual({ name: 'Findings.xlsx', text: expect.stringMatching(/^PK/) });
    // A frame without scripts runs no listener, but a print that its sandbox refused would be a console error.
    await page.locator('iframe').evaluate((frame) => {
      const print = frame.contentWindow.print.bind(frame.contentWindow);
      frame.contentWindow.print = () => (print(), (frame.dataset.printed = frame.contentDocument.title));
    });
    await user.press(button(page, 'Export'));
    await user.press(page.getByRole('menuitem', { name: 'As PDF' }));
    await eventually(() => page.locator('iframe').getAttribute('data-printed')).toBe('Findings');
  },
);

async function writeANoteAndMoveItByKeys(page) {
  const { keyboard } = page;
  await tabTo(page, page.getByRole('menuitem', { name: 'File' }));
  await keyboard.press('Enter');
  await tabTo(page, page.getByRole('menuitem', { name: 'Report…' }));
  await keyboard.press('Enter');
  await tabTo(page, button(page, 'Note'));
  await keyboard.press('Enter');
  await keyboard.type('Read this first');
  await tabTo(page, button(page, 'Note Read this first'));
  const sections = await page.getByRole('list', { name: 'Sections' }).getByRole('listitem').count();
  for (let place = sections; place > 1; place--) await keyboard.press('Alt+ArrowUp');
  await eventually(() => inPreview(page, 'header + section')).toEqual(['Read this first']);

  await tabTo(page, button(page, 'Export'));
  await keyboard.press('Enter');
  await tabTo(page, page.getByRole('menuitem', { name: 'As HTML' }));
  expect((await downloaded(page, () => keyboard.press('Enter'))).text).toContain('<p>Read this first</p>');
}

test('a note is written by keyboard, a chart from the builder is added, and the preview follows the chosen theme', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await keep(page, 'rules');
  await writeANoteAndMoveItByKeys(page);
  await page.getByText('Rules 1', { exact: true }).first().click();
  await choose(page, 'Analyse', 'Chart this table');
  await button(page, 'New chart').click();
  await page.getByRole('group', { name: 'Chart settings' }).getByLabel('Title', { exact: true }).fill('My own');
  await choose(page, 'File', 'Report…');
  await button(page, 'From a run').click();
  await page.getByRole('menuitem', { name: 'Rules 1' }).click();
  await page.getByRole('menuitem', { name: 'My own' }).click();
  await eventually(() => inPreview(page, '.chart:has(svg) h2')).toContain('My own');
  await screenshot(page, 'report-wide');

  await page.emulateMedia({ colorScheme: null });
  await page.locator('html').evaluate((root) => (root.dataset.theme = 'dark'));
  const background = (frame) => getComputedStyle(frame.contentDocument.body).backgroundColor;
  await eventually(() => page.locator('iframe').evaluate(background)).toBe('rgb(23, 25, 28)');
});
