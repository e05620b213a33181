// What a newcomer does, in the same steps for each of the five analyses.
import { expect } from 'vitest';
import { byKeyboard } from './both-ways.ts';
import {
  button,
  card,
  downloaded,
  eventually,
  expectAccessible,
  exported,
  field,
  gridRows,
  screenshot,
  sentences,
  test,
} from './workbench.ts';

const heading = (page, name) => page.getByRole('main').getByRole('heading', { level: 1, name });

/** `shows` checks the view for what was planted, `tells` is a line of the report, and `baseline` the plain method. */
const TOURS = [
  {
    topic: 'Rules',
    sample: 'Café orders',
    summary: '21 rules in 2,000 rows.',
    async shows(page) {
      expect(await sentences(page)).toContain('If guest = child and weather = cold, then drink = cocoa');
    },
    baseline: 'textbook',
    chart: 'Support against confidence',
    tells: '| If weather = hot, then drink = iced tea | 471 | 23.5 % | 69.4 % |',
  },
  {
    topic: 'Experiments',
    sample: 'Experiment archives',
    summary: '16 experiments in 4 groups: 1,776 runs, 76.2 % solved',
    async shows(page) {
      const groups = card(page, 'Solved ratio by group').getByRole('button');
      await eventually(() => groups.last().textContent()).toMatch(/^group-a.*47\.9 %336 runs$/);
      await card(page, 'What was found').getByText('"group-c", "group-d" hold the same 480 runs').waitFor();
    },
    chart: 'Success over cycles',
    tells: 'The groups differ in cycles (Kruskal-Wallis over all runs, p = 9.0e-36).',
  },
  {
    topic: 'Trends',
    sample: 'Search log',
    summary: '15 trends in 59,445 searches now',
    async shows(page) {
      const [first, , third] = await gridRows(page, 'Trends');
      expect(first.slice(0, 3)).toEqual(['volcano eruption', '0', '139']);
      await card(page, 'Top ten')
        .getByRole('button', { name: /volcano eruption/, pressed: true })
        .waitFor();
      await page.getByRole('gridcell', { name: third[0], exact: true }).click();
      await card(page, 'History').getByRole('img', { name: third[0] }).getByText('01:00', { exact: true }).waitFor();
    },
    chart: 'Highest ratios',
    tells: '| volcano eruption | 0 | 139 |',
  },
  {
    topic: 'Events',
    sample: 'Card payments',
    summary: '5,000 events: 3,965 accepted, 844 declined, 191 attention-needed.',
    async shows(page) {
      const routes = page.getByRole('group', { name: 'Routes' }).getByRole('button');
      await eventually(() => routes.allTextContents()).toContain('attention-needed191 3.8 %');
      await card(page, 'Why').getByText('by default, since no rule matched').waitFor();
    },
    chart: 'Events by route',
    tells: '| Decline errors | declined | 844 | 16.9 % |',
  },
  {
    topic: 'Positions',
    sample: 'GNSS log',
    summary: '20,000 fixes with 40 outliers.',
    async shows(page) {
      expect((await gridRows(page, 'Worst outliers'))[0].slice(0, 2)).toEqual(['9,087', '49.917']);
      await page.getByRole('application', { name: 'Scatter' }).locator('.dots').waitFor();
    },
    chart: 'Scatter without outliers',
    tells: /\| mean \| 20,000 \| 50\.\d{8} \| 14\.\d{8} \|/,
  },
];

async function walk(tour, { page }) {
  const { topic, sample, summary, chart, tells, baseline } = tour;
  page.setDefaultTimeout(60_000);
  // What is the same for all is looked at closely once, and there by keyboard.
  const isFirst = tour === TOURS[0];
  const press = isFirst ? byKeyboard(page).press : (control) => control.click();
  async function look(step, closely = isFirst) {
    await screenshot(page, `tour-${topic.toLowerCase()}-${step}`);
    if (closely) await expectAccessible(page);
  }

  await look('welcome');
  await press(page.getByRole('group', { name: topic }).getByRole('button', { name: sample }));
  await page.getByText('The options suit this sample: choose Run.').waitFor();
  await look('data', false);

  await press(button(page, 'Run'));
  await heading(page, summary).waitFor();
  await tour.shows(page);
  expect(await page.locator('.toolbar > .button').allTextContents()).toEqual(['Chart', 'Export', 'Report']);
  await look('result', true);

  await press(button(page, 'Report'));
  const preview = page.frameLocator('iframe');
  await preview.getByText(summary).waitFor();
  await preview.getByRole('img', { name: chart }).waitFor();
  await look('report', false);
  const { name, text } = await exported(page, 'Markdown');
  expect(name).toMatch(/^Report on generated-.*\.md$/);
  expect(text).toContain(summary);
  expect(text).toMatch(tells);
  expect(text).not.toContain(`## ${chart}`);

  await page.keyboard.press('Alt+W');
  await press(button(page, 'Comparing'));
  await field(page, 'Runs').fill('1');
  await field(page, 'Most threads').fill('2');
  expect(await field(page, 'Baseline').count()).toBe(baseline ? 1 : 0);
  if (baseline) {
    await page.getByText('The plain method runs only while “Most conditions” is at most 1').waitFor();
    expect(await field(page, 'Baseline').isDisabled()).toBe(true);
    await field(page, 'Most conditions').fill('1');
    await press(field(page, 'Baseline'));
  }
  await press(button(page, 'Compare'));
  await heading(page, /2 threads take .* the results are equal\.$/).waitFor();
  await eventually(() => card(page, 'Charts').locator('[role=img] svg').count()).toBe(5);
  await card(page, 'Speed-up').getByText('Ideal').waitFor();
  await look('comparison');
  const [one, two, plain] = JSON.parse(
    (await downloaded(page, () => page.keyboard.press('ControlOrMeta+Shift+E'))).text,
  );
  expect([one.threads, two.threads, two.digest]).toEqual([1, 2, one.digest]);
  expect(plain).toEqual(
    baseline && expect.objectContaining({ configuration: baseline, baseline: true, digest: one.digest }),
  );
}

test.for(TOURS)('$topic: from the sample to a result, a report and a comparison', { timeout: 240_000 }, walk);
