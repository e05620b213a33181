import { entryOf } from '../state/select.ts';
import type { TabAction, Workbench } from '../state/workbench.ts';
import type { Command } from '../views/feature.ts';

/** Each goes to the active tab if that offers it. Otherwise it acts on the tab's entry in the sidebar, or on the trash. */
export function editCommands(state: Workbench): Command[] {
  const offerOf = (name: TabAction) => state.offers.findLast(({ names }) => names.includes(name));
  function routed(
    id: TabAction,
    group: string,
    label: string,
    keys: Command['keys'],
    own?: Partial<Command> | false,
  ): Command {
    const offer = offerOf(id);
    return {
      id,
      menu: 'Edit',
      group,
      label,
      keys,
      enabled: () => Boolean(offer || own),
      run: () => offer?.perform(id),
      ...own,
    };
  }

  const deleted = state.deleted.at(-1);
  // While the toast offers to undo a deletion, that was the last thing done.
  const undoesDelete = deleted && (state.notice?.undo !== undefined || !offerOf('undo'));
  const entry = entryOf(state, state.activeTab);
  const onEntry = (name: TabAction, verb: string, run: (tab: string) => unknown) =>
    entry && !offerOf(name) && { label: `${verb} ${entry.name}`, run: () => run(entry.tab) };
  const deleteEntry = onEntry('delete', 'Delete', state.remove);
  return [
    routed(
      'undo',
      'history',
      'Undo',
      'Ctrl+Z',
      undoesDelete && { label: `Undo deleting ${deleted.name}`, run: state.undoDelete },
    ),
    routed('redo', 'history', 'Redo', ['Ctrl+Shift+Z', 'Ctrl+Y']),
    routed('copy', 'clipboard', 'Copy', 'Ctrl+C'),
    routed('find', 'find', 'Find', 'Ctrl+F'),
    routed('rename', 'entry', 'Rename', 'F2', onEntry('rename', 'Rename', state.startRenaming)),
    // A stray Delete in a grid must not take the whole run.
    routed('delete', 'entry', 'Delete', deleteEntry ? undefined : 'Delete', deleteEntry),
  ];
}
