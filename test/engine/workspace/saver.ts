// Saves, renames, deletes and restores without end, and prints each save's id once it is done. For being killed.
import { writeSync } from 'node:fs';
import { Workspace } from '../../../engine/workspace/workspace.ts';
import { keep } from './support.ts';

async function main() {
  const workspace = await Workspace.open(process.argv[2], { create: true });
  for (;;) {
    const { id } = await keep(workspace);
    writeSync(1, `${id}\n`);
    await workspace.entries.run.update(id, { name: 'Renamed' });
    await workspace.keepWindowState({ id });
    await workspace.trash.put('run', id);
    await workspace.trash.restore(id);
  }
}
void main();
