import { useContext, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useWorkbench } from '../state/store.ts';
import type { Command } from '../views/feature.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { PickList } from '../widgets/pick-list.tsx';
import { commandsOf, isEnabled } from './commands.ts';
import { FeaturesContext } from './features.ts';
import { describeKeys } from './keys.ts';

const titleOf = ({ submenu, label }: Command): string => (submenu ? `${submenu}: ${label}` : label);

export function Palette({ close }: { close(): void }): ReactNode {
  const state = useWorkbench((state) => state);
  const { commands } = useContext(FeaturesContext);
  const [text, setText] = useState('');
  const typed = text.trim().toLowerCase();
  const starts = (command: Command): number => Number(titleOf(command).toLowerCase().startsWith(typed));
  const fitting = commandsOf(state, commands)
    .filter((command) => command.id !== 'palette' && isEnabled(command, state))
    .filter((command) =>
      typed.split(/\s+/).every((word) => `${command.menu} ${titleOf(command)}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => starts(b) - starts(a));

  function pick(command: Command): void {
    // The dialog gives the focus back first, since the command may move it.
    flushSync(close);
    void command.run(state);
  }

  return (
    <Dialog title="Commands" className="palette" onClose={close}>
      <div className="body">
        <PickList
          label="Command"
          placeholder="Type to find a command"
          text={text}
          onText={setText}
          choices={fitting}
          onPick={pick}
          render={(command) => (
            <>
              <span className="menu-name quiet">{command.menu}</span>
              <span className="name">{titleOf(command)}</span>
              <kbd aria-hidden="true">{describeKeys([command.keys].flat()[0] ?? '')}</kbd>
            </>
          )}
        />
        <p className="quiet" role="status">
          {fitting.length > 0
            ? '↑ ↓ to choose, Enter to run, Esc to close'
            : 'No command that can run now has those words.'}
        </p>
      </div>
    </Dialog>
  );
}
