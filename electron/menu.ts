import { Menu, type MenuItem, type MenuItemConstructorOptions } from 'electron';
import * as z from 'zod/mini';
import { SET_MENUS } from './channels.ts';
import { menusForm, type PageMenu, type PageMenuItem, type Role } from './menu-form.ts';
import type { Page } from './page.ts';

const LONGEST_LABEL = 100;

const roles = (...names: Role[]): PageMenuItem[] => names.map((role) => ({ role }));

/** Shown while there is no page to say what the menus hold. */
const MINIMAL: PageMenu[] = [
  { label: 'Edit', items: roles('undo', 'redo', 'cut', 'copy', 'paste', 'selectAll') },
  { label: 'View', items: roles('reload') },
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
    function click(native: MenuItem): void {
      // Electron flips the tick, but the page decides it.
      native.checked = checked ?? false;
      page.send({ id });
    }
    return { label, type, accelerator, enabled, checked, click };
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

  // On a Mac, Quit is in the application's menu.
  const minimal = onMac ? MINIMAL : [{ label: 'File', items: [] }, ...MINIMAL];
  page.answer(SET_MENUS, z.tuple([menusForm]), show);
  page.on('down', () => show(minimal));
  show(minimal);
}

/** Adds what only a window of its own has: a way out, zoom and full screen. */
function completed({ label, items }: PageMenu, onMac: boolean): PageMenuItem[] {
  const added: PageMenuItem[] = label === 'View' ? roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen') : [];
  if (label === 'File' && !onMac) added.push({ role: 'quit' });
  return items.length > 0 && added.length > 0 ? [...items, 'separator', ...added] : [...items, ...added];
}

/** A label may be a file's name. In a native menu `&` marks an access key, and a tab starts the shortcut. */
function asText(label: string): string {
  const letters = [...label.replace(/\p{Cc}/gu, ' ')];
  const cut = letters.length > LONGEST_LABEL ? [...letters.slice(0, LONGEST_LABEL - 1), '…'] : letters;
  return cut.join('').replaceAll('&', '&&');
}
