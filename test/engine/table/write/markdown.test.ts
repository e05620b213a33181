import { marked } from 'marked';
import { expect, test } from 'vitest';
import { columnOf } from '../../../../engine/table/from-rows.ts';
import { encodeMarkdown } from '../../../../engine/table/write/markdown.ts';

const markdownOf = (column, rowCount) => [...encodeMarkdown({ rowCount, columns: [column] })].join('');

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
])('%s stays text', (text) => {
  const html = marked.parse(markdownOf(columnOf(text, 'text', [text]), 1));
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  expect(html).toContain(`<th>${escaped}</th>`);
  expect(html).toContain(`<td>${escaped}</td>`);
});

test('numbers are rounded and set to the right', () => {
  expect(markdownOf(columnOf('odds_ratio', 'number', [Infinity, 2 / 3]), 2)).toBe(
    '| odds_ratio |\n| ---: |\n| ∞ |\n| 0.667 |\n',
  );
});
