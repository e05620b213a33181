import { expect } from 'vitest';
import { bothWays, byKeyboard } from './both-ways.ts';
import { press, tabTo } from './keyboard.ts';
import {
  button,
  card,
  downloaded,
  eventually,
  expectAccessible,
  field,
  gridRows,
  screenshot,
  test,
} from './workbench.ts';

const chart = (page, name) => page.getByRole('application', { name, exact: true });
const said = (page) => page.getByRole('status', { name: 'Selection' }).textContent();
const settled = (page) => page.locator('.positions[aria-busy=false] .dots').first().waitFor();
const figure = (page, name) => page.locator('.figures div', { hasText: name }).locator('dd').first().textContent();
const ticks = (page, name) => chart(page, name).locator('text').allTextContents();

/** In twentieths of the chart, from its middle. */
async function brush(page, name, byKeys, [from, to], rise = 0) {
  if (byKeys) {
    await tabTo(page, chart(page, name));
    const times = (count, key) => Array(count).fill(key);
    return press(
      page,
      ...times(from, 'ArrowRight'),
      ...times(to - from, 'Shift+ArrowRight'),
      ...times(rise, 'Shift+ArrowUp'),
    );
  }
  await chart(page, name).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await chart(page, name).boundingBox();
  const across = (step) => x + 48 + ((width - 58) * (10 + step)) / 20;
  await page.mouse.move(across(from), y + height / 2);
  await page.mouse.down();
  await page.mouse.move(across(to), y + (height * (10 - rise)) / 20, { steps: 3 });
  await page.mouse.up();
}

bothWays('the sample is explored through its linked charts, and exported', async ({ page, user }) => {
  const { byKeys } = user;
  await user.press(page.getByRole('button', { name: /^GNSS log/ }));
  await user.press(button(page, 'Run'));
  await page.getByText(/^EPSG:5514 by S-JTSK to WGS 84 \(5\), accurate to 1 m/).waitFor();
  await settled(page);
  const outliers = await gridRows(page, 'Worst outliers');

  // A metre is as long across as it is up, and the circle is as large as the figure says.
  const drawn = await chart(page, 'Scatter').evaluate((holder) => {
    const places = (text) => [...holder.querySelectorAll('.tick')].filter((tick) => tick.textContent === text);
    const [[x0, y0], [x2, y2]] = ['0', '2'].map((text) => places(text).map((tick) => tick.getCTM()));
    return { across: (x2.e - x0.e) / 2, up: (y0.f - y2.f) / 2, r95: holder.querySelector('.r95').r.baseVal.value };
  });
  expect(drawn.across).toBeCloseTo(drawn.up, 2);
  expect(drawn.r95 / drawn.across).toBeCloseTo(Number(await figure(page, 'R95')), 2);

  // The last tenth of the log was moved 1 m to the east, and so is 0.9 m from the mean.
  await brush(page, 'East over time', byKeys, [8, 10]);
  await eventually(() => said(page)).toMatch(/^[12],\d{3} fixes selected; their mean is east 0\.[89]/);
  await eventually(async () => (await gridRows(page, 'Worst outliers')).every((row) => row[2] > '2026-01-07')).toBe(
    true,
  );
  expect(await chart(page, 'Scatter').locator('.dots .left-out').getAttribute('d')).not.toBe('');
  await user.look('positions-brushed');
  await user.press(button(page, 'Zoom to selection'));
  await eventually(async () => (await ticks(page, 'North over time')).join()).toContain('12:00');
  await user.press(button(page, 'Clear'));

  await brush(page, 'Scatter', byKeys, [1, 6], 5);
  await eventually(() => said(page)).toMatch(/selected; their mean is east \d.*north \d/);
  await press(page, 'Escape', 'Enter');
  await eventually(() => said(page)).toMatch(/^Row [\d,]+, at 2026/);
  await brush(page, 'Histogram', byKeys, [0, 4]);
  await eventually(() => said(page)).toMatch(/fixes selected/);
  await user.press(button(page, 'Clear'));

  await user.press(button(page, 'Fit all'));
  await eventually(async () => Math.max(...(await ticks(page, 'Scatter')).map(Number))).toBeGreaterThan(20);
  const grid = page.getByRole('grid', { name: 'Worst outliers' });
  await user.enter(byKeys ? grid : grid.getByRole('gridcell').first());
  await press(page, 'ArrowDown');
  const [row] = outliers[byKeys ? 0 : 1];
  await eventually(() => said(page)).toContain(`Row ${row}, an outlier`);
  expect(await page.locator('.surface .ring').count()).toBe(5);

  const ofAll = Number(await figure(page, 'CEP50'));
  await user.pick(field(page, 'Group'), 'config = GPS');
  await eventually(async () => Number(await figure(page, 'CEP50'))).toBeGreaterThan(1.15 * ofAll);
  await user.press(field(page, 'Count outliers in the figures'));
  await eventually(() => figure(page, 'Fixes')).toBe('5,000');

  await user.press(button(page, 'Export'));
  const { text } = await downloaded(page, () => user.choose('As GeoJSON'));
  expect(JSON.parse(text).features).toHaveLength(20_000);

  await user.press(button(page, 'Find the target system…'));
  await user.type(page.getByRole('combobox', { name: 'Coordinate system' }), 'utm 33n wgs84');
  await page.getByRole('option', { name: /^EPSG:32633/ }).waitFor();
  await user.look('positions-systems');
  await user.take(/^EPSG:32633/);
  expect(await field(page, 'To').inputValue()).toBe('EPSG:32633');
});

// Both samples take some seconds to come to their point, so they run together.
test('the live samples raise an alarm for the one station that moves, and find a planted trend', async ({ page }) => {
  const user = byKeyboard(page);
  await user.press(page.getByRole('button', { name: /^Live searches/ }));
  await page.getByRole('tab', { name: 'Generated searches' }).waitFor();
  await user.choose('File', 'Welcome and samples');
  await user.press(page.getByRole('button', { name: /^Live stations/ }));
  const rows = (name) => page.getByRole('table', { name }).locator('tbody tr');
  await page.getByText('1 of 6 stations in alarm').waitFor();
  expect(await rows('Stations').first().textContent()).toMatch(/^S1alarm0\.0[23]/);
  expect(await rows('Alarms').allTextContents()).toEqual([expect.stringMatching(/^S1alarm2026-01-01 01:2/)]);
  await screenshot(page, 'positions-live');
  await expectAccessible(page);

  await user.press(page.getByRole('tab', { name: 'Generated searches' }));
  // Newer trends would push it off the first page.
  await field(page, 'Search').fill('northern');
  await card(page, 'All trends').getByText('northern lights').first().waitFor({ timeout: 60_000 });
});
