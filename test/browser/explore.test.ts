import { expect } from 'vitest';
import { adit } from '../support/cli.ts';
import { hasShared, scratchFolder, shared } from '../support/files.ts';
import { button, drop, eventually, exported, field, gridRows, screenshot, sentences, test } from './workbench.ts';

const scratch = scratchFolder();
const weather = scratch.write(
  `sky,wind,play\n${'sun,calm,golf\n'.repeat(4)}sun,gale,chess\nrain,calm,chess\n${'fog,gale,chess\n'.repeat(2)}`,
  'weather.csv',
);
const preset = (page, name) => page.getByRole('group', { name: 'Presets' }).getByRole('button', { name });
const tab = (page, name) => page.getByRole('tab', { name });
const shown = (page) => eventually(() => field(page, 'Rows shown').textContent());
const cells = (table) =>
  table.locator('tbody tr').evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
const counts = async (page) =>
  (await cells(page.getByRole('table', { name: '2 × 2 table' }))).map((row) => row.slice(1));
const suggestions = (input) =>
  eventually(() => input.evaluate(({ list }) => [...list.options].map(({ value }) => value)));
const dots = (page) => page.getByRole('img', { name: /^confidence against support/ }).locator('circle');

async function mine(page, path, options = { Target: 'play', 'Minimum confidence': '0.8' }) {
  await drop(page, path);
  await gridRows(page, 'Data');
  for (const [label, value] of Object.entries(options))
    await field(page, label)[label === 'Target' ? 'selectOption' : 'fill'](value);
  await button(page, 'Run').click();
  await gridRows(page, 'Rules');
}

async function brush(page, [left, top], [right, bottom]) {
  await dots(page).first().waitFor();
  const { x, y, width, height } = await page.getByRole('img', { name: /^confidence against/ }).boundingBox();
  await page.mouse.move(x + left * width, y + top * height);
  await page.mouse.down();
  await page.mouse.move(x + right * width, y + bottom * height);
  await page.mouse.up();
}

test('a preset leads to the option that it needs, and reading options outlast the analysis', async ({ page }) => {
  await drop(page, weather);
  await gridRows(page, 'Data');
  await preset(page, 'Explain a column').click();
  await page.getByText('Now choose “Target”').waitFor();
  expect(await field(page, 'Target').evaluate((select) => select === document.activeElement)).toBe(true);
  await page.keyboard.type('play');
  await button(page, 'Constraints').click();
  await field(page, 'Conditions exclude').fill('ca');
  await suggestions(field(page, 'Conditions exclude')).toEqual(['wind=calm']);
  await field(page, 'Conditions exclude').fill('wind');
  await page.keyboard.press('Enter');
  await button(page, 'Remove wind').waitFor();
  await button(page, 'Reading').click();
  await field(page, 'Missing values').fill('fog');

  await page.getByRole('menuitem', { name: 'Analyse' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Itemsets' }).click();
  await button(page, 'Run').click();
  const itemsets = (await gridRows(page, 'Itemsets')).map(([items]) => items);
  expect(itemsets).toContain('sky = sun and wind = calm');
  expect(itemsets.join()).not.toContain('fog');

  await field(page, 'Analysis').selectOption('Rules');
  await button(page, 'Run').click();
  expect(await sentences(page)).toEqual(['If sky = rain, then play = chess', 'If sky = sun, then play = golf']);
});

async function filtersNarrowTheGridAndItsExports(page) {
  await shown(page).toBe('5 of 5');
  await field(page, 'Search').fill('play = CHESS');
  await shown(page).toBe('3 of 5');
  await button(page, 'Filters').click();
  await field(page, '“if” has').fill('sky');
  await suggestions(field(page, '“if” has')).toContain('sky=fog');
  await field(page, 'conditions to').fill('1');
  await shown(page).toBe('2 of 5');
  await page.keyboard.press('Escape');
  await page.getByRole('columnheader', { name: 'count', exact: true }).dblclick();
  await eventually(() => sentences(page)).toEqual([
    'If sky = rain, then play = chess',
    'If sky = fog, then play = chess',
  ]);
  expect(JSON.parse((await exported(page, 'JSON')).text).map((rule) => rule.if)).toEqual([['sky=rain'], ['sky=fog']]);
  for (const [format, extension] of [
    ['Markdown', 'md'],
    ['SQL conditions', 'sql'],
    ['PMML', 'pmml'],
  ]) {
    const { name, text } = await exported(page, format);
    expect(name).toBe(`weather-rules.${extension}`);
    expect(text).toContain('rain');
    expect(text).not.toMatch(/= 'sun'|"sky=sun"|\| sky=sun/);
  }

  await field(page, 'Search').fill('snow');
  await page.getByText('Nothing passes the filters').waitFor();
  await button(page, 'Clear').click();
  await shown(page).toBe('5 of 5');
}

async function aRuleShowsItsEvidence(page) {
  await page.getByRole('gridcell', { name: 'If sky = sun,' }).click();
  await eventually(() => counts(page)).toEqual([
    ['4', '1', '5'],
    ['0', '3', '3'],
    ['4', '4', '8'],
  ]);
  const measures = await cells(page.getByRole('table', { name: 'Measures' }));
  expect(measures).toContainEqual(['confidence', '80.0 %', 'count ÷ rows that meet the conditions']);
  expect(measures).toContainEqual(['odds_ratio', '∞', expect.any(String)]);
  await tab(page, 'Counter-examples').click();
  expect(await gridRows(page, 'Counter-examples')).toEqual([['5', 'sun', 'chess', 'gale']]);

  await page.getByRole('grid', { name: 'Rules' }).press('ControlOrMeta+Home');
  await page.getByText('This rule has no exception.').waitFor();
  expect(await page.getByRole('navigation').getByRole('listitem').count()).toBe(2);
}

async function theScatterAndTheGraphFilter(page) {
  await button(page, 'Scatter').click();
  await brush(page, [0.6, 0.5], [0.99, 0.95]);
  await shown(page).toBe('2 of 5');
  expect(await dots(page).count()).toBe(5);
  expect(Number(await field(page, 'confidence, % to').inputValue())).toBeLessThan(100);
  await brush(page, [0.5, 0.5], [0.5, 0.5]);
  await shown(page).toBe('5 of 5');
  await field(page, 'support, % from').fill('25');
  await shown(page).toBe('4 of 5');

  await button(page, 'Graph').click();
  const graph = page.getByRole('region', { name: 'Graph' });
  await graph.getByText('4 of 4 rules').waitFor();
  await button(graph, 'play = golf').click();
  await graph.getByText('2 of 2 rules').waitFor();
  await graph.getByRole('button', { name: /If wind = calm/ }).click();
  await page.getByRole('row', { name: /If wind = calm/, selected: true }).waitFor();
}

test('rules are explored in their detail, the scatter, the graph and the filters', async ({ page }) => {
  await mine(page, weather);
  await aRuleShowsItsEvidence(page);
  await theScatterAndTheGraphFilter(page);
  await button(page, 'Clear').click();
  await filtersNarrowTheGridAndItsExports(page);
});

test('markup stays text in the detail, the scatter and the graph', async ({ page }) => {
  const markup = '<img src=x onerror=console.error(1)>';
  await mine(page, scratch.write(`a,b\n${markup},x\n${markup},x\nplain,y\n`), {});
  await page.getByRole('gridcell', { name: `If a=${markup},` }).click();
  await page.getByRole('heading', { name: `If a=${markup}, then b = x` }).waitFor();
  await tab(page, 'Supporting rows').click();
  expect((await gridRows(page, 'Supporting rows'))[0]).toEqual(['1', markup, 'x']);
  expect(await page.locator('img').count()).toBe(0);
  await button(page, 'Graph').click();
  await button(page, `a=${markup}`).click();
  expect(await page.locator('img').count()).toBe(0);
  await button(page, 'Scatter').click();
  await eventually(() => dots(page).count()).toBe(2);
  expect(await page.getByRole('list', { name: 'Filters in force' }).textContent()).toBe(`has a=${markup}`);
  expect(await page.locator('img').count()).toBe(0);
});

test('saved rules are chosen as a file, and their confusion table is a matrix', async ({ page }) => {
  const saved = scratch.path('saved.json');
  adit(['rules', weather, '--target', 'play', '--min-confidence', '0.8', '--min-count', '4', '--out', saved]);
  await drop(page, weather);
  await field(page, 'Analysis').selectOption('apply');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Choose…').click()]);
  await chooser.setFiles(saved);
  await page.getByText('saved.json').waitFor();
  await button(page, 'Run').click();
  expect(await sentences(page)).toContain('If sky = sun, then play = golf');
  await tab(page, 'Confusion').click();
  await eventually(() => cells(page.getByRole('table'))).toEqual([
    ['golf', '4 100.0 %', '0 ', '0 ', '4'],
    ['chess', '2 50.0 %', '0 ', '2 50.0 %', '4'],
  ]);
  await screenshot(page, 'confusion');
});

test('under a holdout, the covering set reads as sentences and its detail covers all rows', async ({ page }) => {
  await drop(
    page,
    scratch.write(
      `age,kind\n${Array.from({ length: 40 }, (_, age) => `${age},${age < 10 ? 'child' : 'adult'}\n`).join('')}`,
    ),
  );
  await gridRows(page, 'Data');
  await field(page, 'Target').selectOption('kind');
  await button(page, 'Prediction').click();
  await field(page, 'Held-out share').fill('0.25');
  await button(page, 'Run').click();
  await tab(page, 'Covering set').click();
  await page.getByRole('grid', { name: 'Covering set' }).getByRole('gridcell', { name: 'then kind = child' }).click();
  await eventually(async () => (await counts(page))[2]).toEqual(['10', '30', '40']);
  await page.getByText('cover all rows, the held-out ones too').waitFor();
  await screenshot(page, 'cover');
});

async function threeConditionsAndLiftFit(page) {
  const grid = page.getByRole('grid', { name: 'Rules' });
  await grid.press('ControlOrMeta+End');
  await grid.press('Home');
  await eventually(async () => (await sentences(page)).join()).toMatch(/If [^,]* and [^,]* and /);
  await screenshot(page, 'explained-end');
  const cut = await grid
    .locator('.phrase > span')
    .evaluateAll((all) => all.filter((one) => one.scrollHeight > one.clientHeight + 4).length);
  expect(cut).toBe(0);
  const [outer, lift] = [
    await grid.boundingBox(),
    await grid.getByRole('columnheader', { name: 'lift' }).boundingBox(),
  ];
  expect(lift.x + lift.width).toBeLessThanOrEqual(outer.x + outer.width);
}

test.skipIf(!hasShared).for([
  ['mushrooms', 'Explain a column'],
  ['groceries', 'Baskets'],
])('%s can be explored from the preset "%s"', async ([name, title], { page }) => {
  await drop(page, shared('data', `${name}.csv`));
  await gridRows(page, 'Data');
  await preset(page, title).click();
  await screenshot(page, `${name}-preset`);
  if (name === 'mushrooms') await field(page, 'Target').selectOption('type');
  else {
    await field(page, 'Target').focus();
    await suggestions(field(page, 'Target')).toContain('whole milk');
  }
  await button(page, 'Run').click();
  const [[, , count]] = await gridRows(page, 'Rules');
  await page.getByRole('gridcell').first().click();
  await eventually(async () => (await counts(page))[0]?.[0]).toBe(count);
  await screenshot(page, `${name}-detail`);
  await tab(page, 'Supporting rows').click();
  await gridRows(page, 'Supporting rows');
  await screenshot(page, `${name}-supporting`);
  if (name === 'mushrooms') {
    await page.getByText(`The first 1,000 of ${count} are listed.`).waitFor();
    await button(page, 'List up to 10,000').click();
    await eventually(() => page.getByRole('grid', { name: 'Supporting rows' }).getAttribute('aria-rowcount')).toBe(
      String(Number(count.replace(',', '')) + 1),
    );
    await threeConditionsAndLiftFit(page);
  }
  await button(page, 'Graph').click();
  await page.getByText(/^10 of [\d,]+ rules$/).waitFor();
  await screenshot(page, `${name}-graph`);
  await button(page, 'Scatter').click();
  const rowCount = await page.getByRole('grid', { name: 'Rules' }).getAttribute('aria-rowcount');
  await brush(page, [0.2, 0.05], [0.7, 0.6]);
  await eventually(() => page.getByRole('grid', { name: 'Rules' }).getAttribute('aria-rowcount')).not.toBe(rowCount);
  await button(page, 'Filters').click();
  await screenshot(page, `${name}-filters`);
  await page.keyboard.press('Escape');
  await screenshot(page, `${name}-scatter`);
  await button(page, 'Hide the side panels').click();
  await button(page, 'Graph').click();
  await field(page, 'Rules in the graph').selectOption('20');
  await button(page, 'Enlarge').click();
  await page.getByText(/^20 of [\d,]+ rules$/).waitFor();
  expect(await button(page, 'Run').isVisible()).toBe(false);
  await screenshot(page, `${name}-large`);
  await button(page, 'Show the side panels').click();
  await field(page, 'Analysis').selectOption('Itemsets');
  await field(page, 'Minimum support').fill(name === 'mushrooms' ? '0.4' : '0.01');
  await button(page, 'Run').click();
  await gridRows(page, 'Itemsets');
  await screenshot(page, `${name}-itemsets`);
});
