import { useContext, useEffect } from 'react';
import type { DesktopBridge } from '../../engine/api/bridge.ts';
import { activeDataset, activeJob } from '../state/select.ts';
import { useWorkbenchStore } from '../state/store.ts';
import type { Workbench } from '../state/workbench.ts';
import type { Command } from '../views/feature.ts';
import { FeaturesContext } from './features.ts';

const hasData = (state: Workbench): boolean => activeDataset(state) !== undefined;
const hasResult = (state: Workbench): boolean => activeJob(state)?.state === 'done';

export const commands: Command[] = [
  { id: 'open', menu: 'File', label: 'Open…', keys: 'Ctrl+O', run: (state) => state.chooseAndOpen() },
  { id: 'open-pipeline', menu: 'File', label: 'Open pipeline…', run: (state) => state.choosePipeline() },
  { id: 'sample', menu: 'File', label: 'Open a generated sample', run: (state) => state.openSample() },
  {
    id: 'export-csv',
    menu: 'File',
    label: 'Export as CSV',
    keys: 'Ctrl+E',
    enabled: hasResult,
    run: (state) => state.exportShown('csv'),
  },
  {
    id: 'export-json',
    menu: 'File',
    label: 'Export as JSON',
    keys: 'Ctrl+Shift+E',
    enabled: hasResult,
    run: (state) => state.exportShown('json'),
  },
  {
    id: 'run',
    menu: 'Analyse',
    label: 'Run',
    keys: 'Ctrl+Enter',
    enabled: hasData,
    run: (state) => state.start('run'),
  },
  {
    id: 'compare',
    menu: 'Analyse',
    label: 'Compare threads',
    keys: 'Ctrl+Shift+Enter',
    enabled: hasData,
    run: (state) => state.start('compare'),
  },
];

export function shortcutOf({ keys }: Command): string | undefined {
  return [keys].flat()[0]?.replace('Ctrl+', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+');
}

/** On the desktop the native menu sends the commands, shortcuts included; in a browser the page hears the keys. */
export function useCommands(bridge?: DesktopBridge): void {
  const store = useWorkbenchStore();
  const features = useContext(FeaturesContext);
  useEffect(() => {
    const all = [...commands, ...features.commands];
    if (bridge) {
      return bridge.onCommand((command) => {
        void ('path' in command
          ? store.getState().open(command.path)
          : all.find(({ id }) => id === command.id)?.run(store.getState()));
      });
    }
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.repeat) return;
      const pressed = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
      const command = all.find(({ keys }) => [keys].flat()[0]?.toLowerCase() === `ctrl+${pressed}`);
      if (!command) return;
      event.preventDefault();
      void command.run(store.getState());
    }
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [bridge, store, features]);
}
