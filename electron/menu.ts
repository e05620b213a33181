import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { DesktopCommand } from '../engine/api/bridge.ts';
import type { Page } from './page.ts';

type MenuCommand = Exclude<DesktopCommand['id'], 'open-path'>;

export function setupMenu(page: Page): void {
  const onMac = process.platform === 'darwin';
  const item = (id: MenuCommand, label: string, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => page.send({ id }),
  });
  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('open', 'Open…', 'CmdOrCtrl+O'),
        item('open-pipeline', 'Open pipeline…'),
        item('sample', 'Open a generated sample'),
        { type: 'separator' },
        item('export-csv', 'Export as CSV…', 'CmdOrCtrl+E'),
        item('export-json', 'Export as JSON…', 'CmdOrCtrl+Shift+E'),
        { type: 'separator' },
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    { role: 'viewMenu' },
    {
      label: '&Analyse',
      submenu: [item('run', 'Run', 'CmdOrCtrl+Enter'), item('compare', 'Compare threads', 'CmdOrCtrl+Shift+Enter')],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(onMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
