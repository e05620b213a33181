export const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** In the page: the key that brings the focus nearer. None if it is there, '' while a menu opens, null if it has gone. */
async function keyTowards(element) {
  // Menus and tabs move the focus in a timer.
  await new Promise((resolve) => setTimeout(resolve));
  if (!element.isConnected) return null;
  if (element.matches(':focus')) return undefined;
  const group = element.closest('[role=menu], [role=menubar], [role=tablist]');
  const isInside = group?.contains(document.activeElement);
  if (group?.role === 'menu') return isInside ? 'ArrowDown' : '';
  if (isInside) return 'ArrowRight';
  const place = document.activeElement.compareDocumentPosition(element.getRootNode().host ?? element);
  return place & Node.DOCUMENT_POSITION_PRECEDING ? 'Shift+Tab' : 'Tab';
}

/** By Tab or Shift+Tab, and by the arrows among menus and tabs. */
export async function tabTo(page, locator) {
  const find = () => locator.filter({ visible: true }).elementHandle();
  // Finding it by its role costs more than a key press, so that is done again only if it is replaced.
  let element = await find();
  for (let presses = 0; presses < 120; presses++) {
    const key = await element.evaluate(keyTowards);
    if (key === undefined) return;
    if (key === null) element = await find();
    else if (key) await press(page, key);
  }
  throw new Error(`The keys never reach ${locator}.`);
}

/** Through the palette. */
export async function runCommand(page, words) {
  await press(page, 'ControlOrMeta+k');
  await page.getByRole('combobox', { name: 'Command' }).waitFor();
  await page.keyboard.type(words);
  await press(page, 'Enter');
}
