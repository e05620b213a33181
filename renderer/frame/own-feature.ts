import type { Command, Feature } from '../views/feature.ts';
import { BrowseDialog } from './browse-dialog.tsx';
import { About, Guide, Shortcuts } from './help.tsx';
import { Palette } from './palette.tsx';
import { Welcome } from './welcome.tsx';

function help(id: string, label: string, keys?: string): Command {
  return { id, menu: 'Help', label, keys, run: (state) => state.openDialog(id) };
}

/** The frame's own tab and dialogs plug in as any feature's do. */
export const frameFeature: Feature = {
  commands: [
    help('guide', 'Quick guide', 'F1'),
    help('shortcuts', 'Keyboard shortcuts', 'Ctrl+/'),
    help('about', 'About Adit'),
  ],
  tabs: { welcome: { title: () => 'Welcome', icon: 'logo', Content: Welcome } },
  dialogs: { palette: Palette, browse: BrowseDialog, guide: Guide, shortcuts: Shortcuts, about: About },
};
