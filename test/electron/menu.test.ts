import { expect, test } from 'vitest';
import { choose, commandsOf, opened, preload, startShell, until } from './stand-in.ts';

const item = (id, label, more) => ({ id, label, enabled: true, ...more });
const names = (items) => items.map(({ label, role, type }) => label ?? role ?? type);
const MENUS = [
  {
    label: 'File',
    items: [
      item('open', 'Open…', { accelerator: 'CmdOrCtrl+O' }),
      { label: 'Recent', items: [item('recent:1', 'R&D\tcosts.csv'), item('recent:2', 'x'.repeat(300))] },
      'separator',
      item('export', 'Export…', { enabled: false }),
    ],
  },
  { label: 'Edit', items: [{ role: 'paste' }, item('rename', 'Rename')] },
  { label: 'View', items: [item('dark', 'Dark', { checked: true })] },
  { label: 'Help', items: [] },
];

test.each([
  ['win32', ['&File', '&Edit', '&View', '&Help'], ['separator', 'quit']],
  ['darwin', ['appMenu', 'File', 'Edit', 'View', 'windowMenu', 'Help'], []],
])("on %s the menus are the page's, with what the system expects", async (platform, bar, wayOut) => {
  const shell = await opened(startShell({ platform }));
  preload(shell.window).setMenus(MENUS);
  expect(names(shell.menu)).toEqual(bar);
  const [file, edit, view] = shell.menu.flatMap(({ submenu }) => (submenu ? [submenu] : []));
  expect(names(file)).toEqual(['Open…', 'Recent', 'separator', 'Export…', ...wayOut]);
  expect(file).toMatchObject({ 0: { accelerator: 'CmdOrCtrl+O' }, 3: { enabled: false } });
  expect(names(file[1].submenu)).toEqual(['R&&D costs.csv', `${'x'.repeat(99)}…`]);
  expect(names(edit)).toEqual(['paste', 'Rename']);
  expect(names(view)).toEqual(['Dark', 'separator', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen']);

  const { commands, stop } = commandsOf(shell.window);
  choose(file[1].submenu[0]);
  choose(view[0]);
  stop();
  choose(file[0]);
  expect(commands).toEqual([{ id: 'recent:1' }, { id: 'dark' }]);
  expect(view[0]).toMatchObject({ type: 'checkbox', checked: true });
});

test('menus of the wrong form are refused, and those shown stay', async () => {
  const shell = await opened();
  const shown = shell.menu;
  const setMenus = shell.window.handlers.get('adit:set-menus');
  const event = { senderFrame: { parent: null, origin: new URL(shell.window.urls[0]).origin } };
  const nested = (depth) => ({ label: 'Deep', items: depth ? [nested(depth - 1)] : [] });
  for (const items of [[{ role: 'services' }], [{ id: 'no-label' }], [nested(5)], Array(501).fill('separator'), null]) {
    expect(() => setMenus(event, [{ label: 'File', items }])).toThrow('The shell refuses');
  }
  expect(shell.menu).toBe(shown);
});

test('while the page or the engine is down, the menus hold only what needs neither', async () => {
  const shell = await opened();
  const isMinimal = () => shell.menu.every(({ submenu }) => submenu.every(({ click }) => !click));
  expect(names(shell.menu[0].submenu)).toEqual(['quit']);
  expect(names(shell.menu[1].submenu)).toEqual(['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']);
  shell.dialog.showMessageBox.mockReturnValue(new Promise(() => {}));
  for (const fall of [
    () => shell.window.webContents.emit('did-navigate'),
    () => shell.window.webContents.emit('render-process-gone', {}, { reason: 'crashed' }),
    () => shell.children[0].child.kill('SIGKILL'),
  ]) {
    preload(shell.window).setMenus(MENUS);
    expect(isMinimal()).toBe(false);
    fall();
    await until(isMinimal);
  }
  await expect(preload(shell.window).chooseFile()).rejects.toThrow('Only the workbench');
});
