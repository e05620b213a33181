import { activeDataset } from '../../state/select.ts';
import type { Workbench } from '../../state/workbench.ts';
import type { Feature } from '../feature.ts';
import { DatabaseDialog } from './database-dialog.tsx';
import { ImportDialog } from './import-dialog.tsx';

async function importFile({ host, engine, attempt, openDialog }: Workbench): Promise<void> {
  const source = await host.chooseFile();
  if (!source) return;
  await attempt(async () => {
    const { id } = await (typeof source === 'string' ? engine.openPath(source) : engine.upload(source));
    openDialog('import', { dataset: id, isNew: true });
  }, 'Opening the file…');
}

export const dataFeature: Feature = {
  commands: [
    { id: 'import', menu: 'File', group: 'open', label: 'Import with settings…', run: importFile },
    {
      id: 'open-database',
      menu: 'File',
      group: 'open',
      label: 'Open database…',
      run: (state) => state.openDialog('database'),
    },
    {
      id: 'import-settings',
      menu: 'Edit',
      group: 'data',
      label: 'Import settings…',
      enabled: (state) => activeDataset(state) !== undefined,
      run: (state) => state.openDialog('import', { dataset: activeDataset(state)?.id }),
    },
  ],
  dialogs: { import: ImportDialog, database: DatabaseDialog },
};
