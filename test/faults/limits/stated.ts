// Holds the cases of the fault run to docs/limits.md: each row has one, and its input is made from the row's figure.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../support/files.ts';
import { times } from '../fuzz.ts';

const UNITS = { kB: 1e3, MB: 1e6, GB: 1e9, KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30 };

function figureOf(text) {
  const [, digits, unit] = /(\d[\d,]*(?:\.\d+)?)(?: ([kKMG]i?B))?/.exec(text);
  return Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1);
}

/** For each heading, the first figure of each row. */
export const stated = Object.fromEntries(
  readFileSync(join(root, 'docs/limits.md'), 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const rows = [...section.matchAll(/^\| (.+?) +\| (.+?) +\|/gm)].slice(2);
      return [section.split(/\r?\n/)[0], Object.fromEntries(rows.map(([, what, limit]) => [what, figureOf(limit)]))];
    }),
);

/** Each row's name leads to a function of its figure, or to several by name. */
export function tryLimits(heading, cases) {
  describe(heading, () => {
    test('each row has a case', () => expect(Object.keys(cases).sort()).toEqual(Object.keys(stated[heading]).sort()));
    for (const [what, given] of Object.entries(cases)) {
      for (const [way, attempt] of typeof given === 'function' ? [['', given]] : Object.entries(given)) {
        if (!attempt.isCostly || times(1) > 1) test(`${what} ${way}`.trim(), () => attempt(stated[heading][what]));
      }
    }
  });
}

/** It takes seconds or minutes, and is left to a longer hunt. */
export const costly = (attempt) => Object.assign(attempt, { isCostly: true });

/** It needs a server or a browser, so a test of that suite goes past it. */
export const triedIn = (file, title) => () =>
  expect(readFileSync(join(root, 'test', file), 'utf8').includes(title), `${file} has ${title}`).toBe(true);

export const many = (count, make) => Array.from({ length: count }, (_, at) => make(at));
