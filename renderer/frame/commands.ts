import { useEffect } from 'react';
import type { DesktopBridge, DesktopCommand } from '../../engine/api/bridge.ts';
import { activeDataset, activeJob } from '../state/select.ts';
import { useWorkbenchStore } from '../state/store.ts';
import type { Workbench } from '../state/workbench.ts';

export interface Command {
  menu: 'File' | 'Analyse';
  label: string;
  /** Pressed with Ctrl, or ⌘ on a Mac. */
  keys?: string;
  enabled?(state: Workbench): boolean;
  run(state: Workbench): Promise<void>;
}

const hasData = (state: Workbench): boolean => activeDataset(state) !== undefined;
const hasResult = (state: Workbench): boolean => activeJob(state)?.state === 'done';

export const commands: Record<Exclude<DesktopCommand['id'], 'open-path'>, Command> = {
  open: { menu: 'File', label: 'Open…', keys: 'O', run: (state) => state.chooseAndOpen() },
  'open-pipeline': { menu: 'File', label: 'Open pipeline…', run: (state) => state.choosePipeline() },
  sample: { menu: 'File', label: 'Open a generated sample', run: (state) => state.openSample() },
  'export-csv': {
    menu: 'File',
    label: 'Export as CSV',
    keys: 'E',
    enabled: hasResult,
    run: (state) => state.exportShown('csv'),
  },
  'export-json': {
    menu: 'File',
    label: 'Export as JSON',
    keys: 'Shift+E',
    enabled: hasResult,
    run: (state) => state.exportShown('json'),
  },
  run: { menu: 'Analyse', label: 'Run', keys: 'Enter', enabled: hasData, run: (state) => state.start('run') },
  compare: {
    menu: 'Analyse',
    label: 'Compare threads',
    keys: 'Shift+Enter',
    enabled: hasData,
    run: (state) => state.start('compare'),
  },
};

export function shortcutOf({ keys }: Command): string | undefined {
  return keys && `${navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+'}${keys}`;
}

/** On the desktop the native menu sends the commands, shortcuts included; in a browser the page hears the keys. */
export function useCommands(bridge?: DesktopBridge): void {
  const store = useWorkbenchStore();
  useEffect(() => {
    if (bridge) {
      return bridge.onCommand((command) => {
        void (command.id === 'open-path'
          ? store.getState().open(command.path)
          : commands[command.id].run(store.getState()));
      });
    }
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.repeat) return;
      const pressed = `${event.shiftKey ? 'shift+' : ''}${event.key.toLowerCase()}`;
      const command = Object.values(commands).find(({ keys }) => keys?.toLowerCase() === pressed);
      if (!command) return;
      event.preventDefault();
      void command.run(store.getState());
    }
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [bridge, store]);
}
