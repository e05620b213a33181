import { expect } from 'vitest';

export const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function tabTo(page, locator, key = 'Tab') {
  for (let presses = 0; presses < 60 && !(await isFocused(locator)); presses++) await press(page, key);
  expect(await isFocused(locator)).toBe(true);
}

/** Through the palette. */
export async function runCommand(page, words) {
  await press(page, 'ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Command' }).waitFor();
  await page.keyboard.type(words);
  await press(page, 'Enter');
}
