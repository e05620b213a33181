import { marked } from 'marked';
import { expect, test } from 'vitest';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { encoded } from '../../../support/encoded.ts';

const markdownOf = (column, rowCount) => encoded({ rowCount, columns: [column] }, 'markdown');

test.each([
  'a|b',
  'a\\|b',
  '<img src=x>',
  '[a](b)',
  '![a](b)',
  '**a** _b_ __c__ `d` ~~e~~',
  '&amp; &#60;',
  'https://example.org',
  'www.example.org',
  'me@example.org',
  'snake_case & more',
  'ends in \\',
])('%s stays text', async (text) => {
  const html = marked.parse(await markdownOf(columnOf(text, 'text', [text]), 1));
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  expect(html).toContain(`<th>${escaped}</th>`);
  expect(html).toContain(`<td>${escaped}</td>`);
});

test('numbers are rounded and set to the right', async () => {
  expect(await markdownOf(columnOf('odds_ratio', 'number', [Infinity, 2 / 3]), 2)).toBe(
    '| odds_ratio |\n| ---: |\n| ∞ |\n| 0.667 |\n',
  );
});

test('only 1 reads as 1.000', async () => {
  expect(await markdownOf(columnOf('confidence', 'number', [1, 30_000 / 30_001]), 2)).toContain('| 1.000 |\n| 0.999 |');
});
