import { Menu, type MenuItemConstructorOptions } from 'electron';
import * as z from 'zod/mini';
import { SET_MENUS } from './channels.ts';
import { menusForm, type PageMenu, type PageMenuItem } from './menu-form.ts';
import type { Page } from './page.ts';

const LONGEST_LABEL = 100;
const EDIT_ROLES = ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'] as const;

/** Shown while there is no page to say what the menus hold. */
const MINIMAL: PageMenu[] = [
  { label: 'File', items: [] },
  { label: 'Edit', items: [] },
  { label: 'View', items: [{ role: 'reload' }, { role: 'togglefullscreen' }] },
];

export function setupMenu(page: Page): void {
  const onMac = process.platform === 'darwin';

  function toNative(item: PageMenuItem): MenuItemConstructorOptions {
    if (item === 'separator') return { type: 'separator' };
    if ('role' in item) return item;
    const label = asText(item.label);
    if ('items' in item) return { label, enabled: item.items.length > 0, submenu: item.items.map(toNative) };
    const { id, accelerator, enabled, checked } = item;
    const type = checked === undefined ? 'normal' : 'checkbox';
    return { label, type, accelerator, enabled, checked, click: () => page.send({ id }) };
  }

  function show(menus: PageMenu[]): void {
    const bar = menus.map((menu): MenuItemConstructorOptions => ({
      // Alt and the first letter open it.
      label: (onMac ? '' : '&') + asText(menu.label),
      role: menu.label === 'Help' ? 'help' : undefined,
      submenu: completed(menu, onMac).map(toNative),
    }));
    if (onMac) {
      bar.splice(bar.at(-1)?.role === 'help' ? -1 : bar.length, 0, { role: 'windowMenu' });
      bar.unshift({ role: 'appMenu' });
    }
    Menu.setApplicationMenu(Menu.buildFromTemplate(bar));
  }

  page.answer(SET_MENUS, z.tuple([menusForm]), show);
  page.on('down', () => show(MINIMAL));
  show(MINIMAL);
}

/** Adds the way out, and the roles without which macOS gives a text field no shortcuts, unless the page has them. */
function completed({ label, items }: PageMenu, onMac: boolean): PageMenuItem[] {
  const lacks = (role: string): boolean => !items.some((item) => Object(item).role === role);
  const missing = <Role extends string>(...roles: Role[]) => roles.filter(lacks).map((role) => ({ role }));
  if (label === 'File') return separated(items, missing(onMac ? 'close' : 'quit'));
  return label === 'Edit' ? separated(missing(...EDIT_ROLES), items) : items;
}

function separated(above: PageMenuItem[], below: PageMenuItem[]): PageMenuItem[] {
  return above.length > 0 && below.length > 0 ? [...above, 'separator', ...below] : [...above, ...below];
}

/** A label may be a file's name. In a native menu `&` marks an access key, and a tab starts the shortcut. */
function asText(label: string): string {
  const letters = [...label.replace(/\p{Cc}/gu, ' ')];
  const cut = letters.length > LONGEST_LABEL ? [...letters.slice(0, LONGEST_LABEL - 1), '…'] : letters;
  return cut.join('').replaceAll('&', '&&');
}
